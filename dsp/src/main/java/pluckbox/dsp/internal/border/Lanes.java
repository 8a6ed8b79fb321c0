package pluckbox.dsp.internal.border;

/**
 * The arithmetic of the string loop, for four strings side by side. There is a scalar and a vector form, which give the same bits.
 * The firmware only chooses one and hands it to the engine.
 */
public interface Lanes {
    int COUNT = 4;

    /** The name that the status shows. */
    String name();

    /**
     * Runs four loops: reads their lines, filters, adds the drive, writes the lines, and adds them to the sum. No sample that is read may be written in the same call.
     *
     * @param registers the four strings' places in the memory, coefficients and state, laid out as in {@code LoopRegisters}
     * @param used the lanes that hold a string; the others must point at spare memory, and have no gain
     * @param driveQ25 a row of four samples for each frame of the tick; this and the sum are indexed by phase
     * @param phase frames since the last control tick
     */
    void run(int[] registers, int used, int[] memoryQ25, int[] driveQ25, long[] sumQ47, int phase, int frames);

    /**
     * Reads one string's line between its samples, by interpolation. The output {@code line[to + i]} lies {@code fraction + i step} of a sample before
     * {@code line[at + i]}. Up to three more outputs may be written, and as many more samples read.
     *
     * @param fractionQ32 unsigned; it must not wrap within the count
     */
    void interpolate(int[] lineQ25, int at, int fractionQ32, int stepQ32, int to, int count);
}
