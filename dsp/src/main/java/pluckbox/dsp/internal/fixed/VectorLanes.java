package pluckbox.dsp.internal.fixed;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static pluckbox.dsp.internal.fixed.LoopRegisters.STIFF;
import static pluckbox.dsp.internal.fixed.ScalarLanes.BITS;
import static pluckbox.dsp.internal.fixed.ScalarLanes.CARRY;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.signal.Interpolation;

/**
 * {@link ScalarLanes} in 128 bits, which is NEON's width.
 *
 * <p>Integer lanes keep only the low half of a product, so a sample x is multiplied in two parts: (x c + carry) >> 15 is (x >> 15) c + (((x & 32767) c + carry) >> 15).
 * Variables named "low" hold the second product.
 *
 * <p>No method here or in {@link VectorLoops} passes a vector to another. Past a certain size the JIT inlines only the JDK's own vector methods, and a vector that is passed to a call is allocated. For the same reason
 * it is slow and allocates until it has been compiled.
 */
public final class VectorLanes implements Lanes {
    static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128;

    /**
     * The JIT must know a vector's exact class. For one that is carried round a loop, or is about to be stored, it would learn that only from a
     * profile, which may not be ready in time; a cast to this constant tells it, and costs nothing.
     */
    static final Class<? extends IntVector> EXACT = IntVector.zero(INTS).getClass();

    static final IntVector CARRY_BITS = IntVector.broadcast(INTS, CARRY);
    private static final IntVector HALF = IntVector.broadcast(INTS, 1 << (BITS - 1));
    private static final IntVector ONE = IntVector.broadcast(INTS, Interpolation.ONE);
    private static final int[] LANE_NUMBERS = {0, 1, 2, 3};

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public void run(int[] registers, int used, int[] memoryQ25, int[] driveQ25, long[] sumQ47, int phase, int frames) {
        if ((registers[STIFF] | registers[STIFF + 1] | registers[STIFF + 2] | registers[STIFF + 3]) != 0) {
            VectorLoops.runStiff(registers, memoryQ25, driveQ25, sumQ47, phase, frames);
        } else {
            VectorLoops.runFlexible(registers, memoryQ25, driveQ25, sumQ47, phase, frames);
        }
    }

    /** Here the lanes are four frames of one string. The weights are those of {@link Interpolation}. */
    @Override
    public void interpolate(int[] lineQ25, int at, int fractionQ32, int stepQ32, int to, int count) {
        IntVector fractions = IntVector.fromArray(INTS, LANE_NUMBERS, 0)
                .mul(IntVector.broadcast(INTS, stepQ32))
                .add(IntVector.broadcast(INTS, fractionQ32));
        IntVector steps = IntVector.broadcast(INTS, COUNT * stepQ32);
        for (int i = 0; i < count; i += COUNT) {
            fractions = EXACT.cast(fractions);

            IntVector fraction = fractions.lanewise(LSHR, Integer.SIZE - Interpolation.BITS);
            fractions = fractions.add(steps);
            IntVector weight = ONE.sub(fraction).mul(fraction).lanewise(ASHR, Interpolation.BITS + 2);

            IntVector here = IntVector.fromArray(INTS, lineQ25, at + i);
            IntVector older = IntVector.fromArray(INTS, lineQ25, at + i - 1);
            IntVector slope = older.sub(here);
            IntVector curve = IntVector.fromArray(INTS, lineQ25, at + i - 2)
                    .sub(older)
                    .sub(here)
                    .add(IntVector.fromArray(INTS, lineQ25, at + i + 1));

            IntVector low = slope.and(CARRY_BITS)
                    .mul(fraction)
                    .sub(curve.and(CARRY_BITS).mul(weight))
                    .add(HALF);
            IntVector out = slope.lanewise(ASHR, BITS)
                    .mul(fraction)
                    .sub(curve.lanewise(ASHR, BITS).mul(weight))
                    .add(low.lanewise(ASHR, BITS))
                    .add(here);
            EXACT.cast(out).intoArray(lineQ25, to + i);
        }
    }
}
