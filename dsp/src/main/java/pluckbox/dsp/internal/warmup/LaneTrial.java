package pluckbox.dsp.internal.warmup;

import java.util.Random;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.fixed.Dispersion;
import pluckbox.dsp.internal.signal.Ramp;

/** The same work for {@link Lanes} and for the scalar filters, so that a caller can warm both up and compare them. */
public final class LaneTrial {
    private static final int FRAMES = Ramp.TICK_FRAMES;

    private final Lanes lanes;
    private final Dispersion[] filters = new Dispersion[Lanes.COUNT];
    private final int[][] own = new int[Lanes.COUNT][FRAMES];
    private final int[] figures = new int[Lanes.COUNT * Dispersion.FIGURES];
    private final int[] interleaved = new int[Lanes.COUNT * FRAMES];

    /** Each filter feeds on its own output, which starts as noise. */
    public LaneTrial(Lanes lanes, long seed) {
        this.lanes = lanes;
        Random random = new Random(seed);
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            figures[lane] = -random.nextInt(1 << Dispersion.BITS);
            filters[lane] = new Dispersion();
            filters[lane].start(figures[lane]);
            for (int i = 0; i < FRAMES; i++) {
                own[lane][i] = random.nextInt() >> lane;
                interleaved[Lanes.COUNT * i + lane] = own[lane][i];
            }
        }
    }

    public void runLanes() {
        lanes.disperse(figures, interleaved);
    }

    public void runScalar() {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            filters[lane].run(own[lane], 0, own[lane], FRAMES);
        }
    }

    /** Whether both have given the same bits, once each has run as often as the other. */
    public boolean agrees() {
        return IntStream.range(0, interleaved.length)
                .allMatch(i -> interleaved[i] == own[i % Lanes.COUNT][i / Lanes.COUNT]);
    }
}
