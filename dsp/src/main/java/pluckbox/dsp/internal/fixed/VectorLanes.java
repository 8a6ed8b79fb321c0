package pluckbox.dsp.internal.fixed;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static pluckbox.dsp.internal.fixed.LoopRegisters.GAIN;
import static pluckbox.dsp.internal.fixed.LoopRegisters.LOSS;
import static pluckbox.dsp.internal.fixed.LoopRegisters.LOSS_CARRY;
import static pluckbox.dsp.internal.fixed.LoopRegisters.LOSS_STEP;
import static pluckbox.dsp.internal.fixed.LoopRegisters.OUT;
import static pluckbox.dsp.internal.fixed.LoopRegisters.POLE_CARRY;
import static pluckbox.dsp.internal.fixed.LoopRegisters.POLE_FEED;
import static pluckbox.dsp.internal.fixed.LoopRegisters.POLE_FEED_STEP;
import static pluckbox.dsp.internal.fixed.LoopRegisters.POLE_OUT;
import static pluckbox.dsp.internal.fixed.LoopRegisters.READ;
import static pluckbox.dsp.internal.fixed.LoopRegisters.SHELF_CARRY;
import static pluckbox.dsp.internal.fixed.LoopRegisters.SHELF_CORNER;
import static pluckbox.dsp.internal.fixed.LoopRegisters.SHELF_DEPTH;
import static pluckbox.dsp.internal.fixed.LoopRegisters.SHELF_DEPTH_STEP;
import static pluckbox.dsp.internal.fixed.LoopRegisters.SHELF_LOW;
import static pluckbox.dsp.internal.fixed.LoopRegisters.SHELF_OUT;
import static pluckbox.dsp.internal.fixed.LoopRegisters.STIFF;
import static pluckbox.dsp.internal.fixed.LoopRegisters.STIFFNESS_A1;
import static pluckbox.dsp.internal.fixed.LoopRegisters.STIFFNESS_A2;
import static pluckbox.dsp.internal.fixed.LoopRegisters.STIFFNESS_CARRY;
import static pluckbox.dsp.internal.fixed.LoopRegisters.STIFFNESS_IN_1;
import static pluckbox.dsp.internal.fixed.LoopRegisters.STIFFNESS_IN_2;
import static pluckbox.dsp.internal.fixed.LoopRegisters.STIFFNESS_OUT_1;
import static pluckbox.dsp.internal.fixed.LoopRegisters.STIFFNESS_OUT_2;
import static pluckbox.dsp.internal.fixed.LoopRegisters.TUNING;
import static pluckbox.dsp.internal.fixed.LoopRegisters.TUNING_CARRY;
import static pluckbox.dsp.internal.fixed.LoopRegisters.TUNING_IN;
import static pluckbox.dsp.internal.fixed.LoopRegisters.TUNING_OUT;
import static pluckbox.dsp.internal.fixed.LoopRegisters.TUNING_STEP;
import static pluckbox.dsp.internal.fixed.LoopRegisters.WRITE;
import static pluckbox.dsp.internal.fixed.ScalarLanes.BITS;
import static pluckbox.dsp.internal.fixed.ScalarLanes.CARRY;
import static pluckbox.dsp.internal.fixed.ScalarLanes.LIMIT_Q25;
import static pluckbox.dsp.internal.fixed.ScalarLanes.LOSS_BITS;
import static pluckbox.dsp.internal.fixed.ScalarLanes.LOSS_DROP;
import static pluckbox.dsp.internal.fixed.ScalarLanes.LOSS_MASK;
import static pluckbox.dsp.internal.fixed.ScalarLanes.LOSS_ROUNDING;
import static pluckbox.dsp.internal.fixed.ScalarLanes.SHELF_BITS;
import static pluckbox.dsp.internal.fixed.ScalarLanes.SHELF_DROP;
import static pluckbox.dsp.internal.fixed.ScalarLanes.SHELF_MASK;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.signal.Interpolation;

/**
 * {@link ScalarLanes} in 128 bits, which is NEON's width.
 *
 * <p>Integer lanes keep only the low half of a product, so a sample x is multiplied in two parts: (x c + carry) >> 15 is (x >> 15) c + (((x & 32767) c + carry) >> 15).
 * Variables named "low" hold the second product.
 *
 * <p>No method here calls another. Past a certain size the JIT inlines only the JDK's own vector methods, and a vector that is passed to a call is allocated. For the same reason
 * it is slow and allocates until it has been compiled.
 */
public final class VectorLanes implements Lanes {
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128;
    private static final int[] LANE_NUMBERS = {0, 1, 2, 3};
    private static final VectorMask<Integer> ODD = VectorMask.fromLong(INTS, 0b1010);
    private static final VectorMask<Integer> UPPER = VectorMask.fromLong(INTS, 0b1100);

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public void run(int[] registers, int used, int[] memoryQ25, int[] driveQ25, long[] sumQ47, int phase, int frames) {
        if ((registers[STIFF] | registers[STIFF + 1] | registers[STIFF + 2] | registers[STIFF + 3]) != 0) {
            runStiff(registers, memoryQ25, driveQ25, sumQ47, phase, frames);
        } else {
            runFlexible(registers, memoryQ25, driveQ25, sumQ47, phase, frames);
        }
    }

    private static void runStiff(
            int[] registers, int[] memoryQ25, int[] driveQ25, long[] sumQ47, int phase, int frames) {
        int read0 = registers[READ + 0] - 0 - phase;
        int read1 = registers[READ + 1] - 1 - phase;
        int read2 = registers[READ + 2] - 2 - phase;
        int read3 = registers[READ + 3] - 3 - phase;
        int write0 = registers[WRITE + 0] - phase;
        int write1 = registers[WRITE + 1] - phase;
        int write2 = registers[WRITE + 2] - phase;
        int write3 = registers[WRITE + 3] - phase;
        long gain0 = registers[GAIN + 0];
        long gain1 = registers[GAIN + 1];
        long gain2 = registers[GAIN + 2];
        long gain3 = registers[GAIN + 3];
        IntVector stiff = IntVector.fromArray(INTS, registers, STIFF);
        IntVector a1 = IntVector.fromArray(INTS, registers, STIFFNESS_A1);
        IntVector a2 = IntVector.fromArray(INTS, registers, STIFFNESS_A2);
        IntVector corner = IntVector.fromArray(INTS, registers, SHELF_CORNER);
        IntVector depthStep = IntVector.fromArray(INTS, registers, SHELF_DEPTH_STEP);
        IntVector depth = depthStep.mul(phase).add(IntVector.fromArray(INTS, registers, SHELF_DEPTH));
        IntVector tuningStep = IntVector.fromArray(INTS, registers, TUNING_STEP);
        IntVector tuning = tuningStep.mul(phase).add(IntVector.fromArray(INTS, registers, TUNING));
        IntVector feedStep = IntVector.fromArray(INTS, registers, POLE_FEED_STEP);
        IntVector feed = feedStep.mul(phase).add(IntVector.fromArray(INTS, registers, POLE_FEED));
        IntVector lossStep = IntVector.fromArray(INTS, registers, LOSS_STEP);
        IntVector loss = lossStep.mul(phase).add(IntVector.fromArray(INTS, registers, LOSS));

        IntVector in1 = IntVector.fromArray(INTS, registers, STIFFNESS_IN_1);
        IntVector in2 = IntVector.fromArray(INTS, registers, STIFFNESS_IN_2);
        IntVector out1 = IntVector.fromArray(INTS, registers, STIFFNESS_OUT_1);
        IntVector out2 = IntVector.fromArray(INTS, registers, STIFFNESS_OUT_2);
        IntVector stiffnessLow = IntVector.fromArray(INTS, registers, STIFFNESS_CARRY);
        IntVector shelfLowpass = IntVector.fromArray(INTS, registers, SHELF_LOW);
        IntVector shelved = IntVector.fromArray(INTS, registers, SHELF_OUT);
        IntVector shelfProduct = IntVector.fromArray(INTS, registers, SHELF_CARRY);
        IntVector lastIn = IntVector.fromArray(INTS, registers, TUNING_IN);
        IntVector tuned = IntVector.fromArray(INTS, registers, TUNING_OUT);
        IntVector tuningLow = IntVector.fromArray(INTS, registers, TUNING_CARRY);
        IntVector damped = IntVector.fromArray(INTS, registers, POLE_OUT);
        IntVector poleLow = IntVector.fromArray(INTS, registers, POLE_CARRY);
        IntVector lossLow = IntVector.fromArray(INTS, registers, LOSS_CARRY);

        for (int frame = phase; frame < phase + frames; frame++) {
            // Read: each line is loaded so that its sample falls in its lane.
            IntVector in = IntVector.fromArray(INTS, memoryQ25, read0 + frame)
                    .blend(IntVector.fromArray(INTS, memoryQ25, read1 + frame), ODD)
                    .blend(
                            IntVector.fromArray(INTS, memoryQ25, read2 + frame)
                                    .blend(IntVector.fromArray(INTS, memoryQ25, read3 + frame), ODD),
                            UPPER);

            // The stages stand last first, since each takes what the one before it gave for the previous frame.
            // Pole: y += feed (x - y).
            IntVector gap = tuned.sub(damped);
            poleLow = gap.and(CARRY).mul(feed).add(poleLow.and(CARRY));
            damped = gap.lanewise(ASHR, BITS).mul(feed).add(damped).add(poleLow.lanewise(ASHR, BITS));
            feed = feed.add(feedStep);

            // Loss: y = x - loss x. It follows the pole in the same frame.
            IntVector coarse = damped.add(LOSS_ROUNDING).lanewise(ASHR, LOSS_DROP);
            lossLow = coarse.and(LOSS_MASK).mul(loss).add(lossLow.and(LOSS_MASK));
            damped.sub(coarse.lanewise(ASHR, LOSS_BITS).mul(loss))
                    .sub(lossLow.lanewise(LSHR, LOSS_BITS))
                    .add(IntVector.fromArray(INTS, driveQ25, COUNT * frame))
                    .min(LIMIT_Q25)
                    .max(-LIMIT_Q25)
                    .intoArray(registers, OUT);
            loss = loss.add(lossStep);

            IntVector toTune = shelved.sub(in).and(stiff).add(in);

            // Shelf: y = x - depth highpass(x).
            IntVector highpass = out1.sub(shelfLowpass).lanewise(ASHR, SHELF_DROP);
            shelfLowpass = highpass.mul(corner).add(shelfLowpass);
            shelfProduct = highpass.mul(depth).add(shelfProduct.and(SHELF_MASK));
            shelved = out1.sub(shelfProduct.lanewise(ASHR, SHELF_BITS));
            depth = depth.add(depthStep);

            // Stiffness: y = x2 + a2 (x - y2) + a1 (x1 - y1).
            IntVector outer = in.sub(out2);
            IntVector inner = in1.sub(out1);
            stiffnessLow = outer.and(CARRY)
                    .mul(a2)
                    .add(stiffnessLow.and(CARRY))
                    .add(inner.and(CARRY).mul(a1));
            out2 = out1;
            out1 = outer.lanewise(ASHR, BITS)
                    .mul(a2)
                    .add(in2)
                    .add(inner.lanewise(ASHR, BITS).mul(a1))
                    .add(stiffnessLow.lanewise(ASHR, BITS));
            in2 = in1;
            in1 = in;

            // Tuning: y = x1 + a (x - y1).
            IntVector difference = toTune.sub(tuned);
            tuningLow = difference.and(CARRY).mul(tuning).add(tuningLow.and(CARRY));
            tuned = difference.lanewise(ASHR, BITS).mul(tuning).add(lastIn).add(tuningLow.lanewise(ASHR, BITS));
            lastIn = toTune;
            tuning = tuning.add(tuningStep);

            // Write, and mix in 64 bits.
            int y0 = registers[OUT + 0];
            int y1 = registers[OUT + 1];
            int y2 = registers[OUT + 2];
            int y3 = registers[OUT + 3];
            memoryQ25[write0 + frame] = y0;
            memoryQ25[write1 + frame] = y1;
            memoryQ25[write2 + frame] = y2;
            memoryQ25[write3 + frame] = y3;
            sumQ47[frame] += y0 * gain0 + y1 * gain1 + y2 * gain2 + y3 * gain3;
        }

        in1.intoArray(registers, STIFFNESS_IN_1);
        in2.intoArray(registers, STIFFNESS_IN_2);
        out1.intoArray(registers, STIFFNESS_OUT_1);
        out2.intoArray(registers, STIFFNESS_OUT_2);
        stiffnessLow.intoArray(registers, STIFFNESS_CARRY);
        shelfLowpass.intoArray(registers, SHELF_LOW);
        shelved.intoArray(registers, SHELF_OUT);
        shelfProduct.intoArray(registers, SHELF_CARRY);
        lastIn.intoArray(registers, TUNING_IN);
        tuned.intoArray(registers, TUNING_OUT);
        tuningLow.intoArray(registers, TUNING_CARRY);
        damped.intoArray(registers, POLE_OUT);
        poleLow.intoArray(registers, POLE_CARRY);
        lossLow.intoArray(registers, LOSS_CARRY);
    }

    /** {@link #runStiff} without its stiffness and shelf. A branch around them would make JDK 17 allocate their vectors. */
    private static void runFlexible(
            int[] registers, int[] memoryQ25, int[] driveQ25, long[] sumQ47, int phase, int frames) {
        int read0 = registers[READ + 0] - 0 - phase;
        int read1 = registers[READ + 1] - 1 - phase;
        int read2 = registers[READ + 2] - 2 - phase;
        int read3 = registers[READ + 3] - 3 - phase;
        int write0 = registers[WRITE + 0] - phase;
        int write1 = registers[WRITE + 1] - phase;
        int write2 = registers[WRITE + 2] - phase;
        int write3 = registers[WRITE + 3] - phase;
        long gain0 = registers[GAIN + 0];
        long gain1 = registers[GAIN + 1];
        long gain2 = registers[GAIN + 2];
        long gain3 = registers[GAIN + 3];
        IntVector tuningStep = IntVector.fromArray(INTS, registers, TUNING_STEP);
        IntVector tuning = tuningStep.mul(phase).add(IntVector.fromArray(INTS, registers, TUNING));
        IntVector feedStep = IntVector.fromArray(INTS, registers, POLE_FEED_STEP);
        IntVector feed = feedStep.mul(phase).add(IntVector.fromArray(INTS, registers, POLE_FEED));
        IntVector lossStep = IntVector.fromArray(INTS, registers, LOSS_STEP);
        IntVector loss = lossStep.mul(phase).add(IntVector.fromArray(INTS, registers, LOSS));

        IntVector lastIn = IntVector.fromArray(INTS, registers, TUNING_IN);
        IntVector tuned = IntVector.fromArray(INTS, registers, TUNING_OUT);
        IntVector tuningLow = IntVector.fromArray(INTS, registers, TUNING_CARRY);
        IntVector damped = IntVector.fromArray(INTS, registers, POLE_OUT);
        IntVector poleLow = IntVector.fromArray(INTS, registers, POLE_CARRY);
        IntVector lossLow = IntVector.fromArray(INTS, registers, LOSS_CARRY);

        for (int frame = phase; frame < phase + frames; frame++) {
            // Read: each line is loaded so that its sample falls in its lane.
            IntVector in = IntVector.fromArray(INTS, memoryQ25, read0 + frame)
                    .blend(IntVector.fromArray(INTS, memoryQ25, read1 + frame), ODD)
                    .blend(
                            IntVector.fromArray(INTS, memoryQ25, read2 + frame)
                                    .blend(IntVector.fromArray(INTS, memoryQ25, read3 + frame), ODD),
                            UPPER);

            // The stages stand last first, since each takes what the one before it gave for the previous frame.
            // Pole: y += feed (x - y).
            IntVector gap = tuned.sub(damped);
            poleLow = gap.and(CARRY).mul(feed).add(poleLow.and(CARRY));
            damped = gap.lanewise(ASHR, BITS).mul(feed).add(damped).add(poleLow.lanewise(ASHR, BITS));
            feed = feed.add(feedStep);

            // Loss: y = x - loss x. It follows the pole in the same frame.
            IntVector coarse = damped.add(LOSS_ROUNDING).lanewise(ASHR, LOSS_DROP);
            lossLow = coarse.and(LOSS_MASK).mul(loss).add(lossLow.and(LOSS_MASK));
            damped.sub(coarse.lanewise(ASHR, LOSS_BITS).mul(loss))
                    .sub(lossLow.lanewise(LSHR, LOSS_BITS))
                    .add(IntVector.fromArray(INTS, driveQ25, COUNT * frame))
                    .min(LIMIT_Q25)
                    .max(-LIMIT_Q25)
                    .intoArray(registers, OUT);
            loss = loss.add(lossStep);

            // Tuning: y = x1 + a (x - y1).
            IntVector difference = in.sub(tuned);
            tuningLow = difference.and(CARRY).mul(tuning).add(tuningLow.and(CARRY));
            tuned = difference.lanewise(ASHR, BITS).mul(tuning).add(lastIn).add(tuningLow.lanewise(ASHR, BITS));
            lastIn = in;
            tuning = tuning.add(tuningStep);

            // Write, and mix in 64 bits.
            int y0 = registers[OUT + 0];
            int y1 = registers[OUT + 1];
            int y2 = registers[OUT + 2];
            int y3 = registers[OUT + 3];
            memoryQ25[write0 + frame] = y0;
            memoryQ25[write1 + frame] = y1;
            memoryQ25[write2 + frame] = y2;
            memoryQ25[write3 + frame] = y3;
            sumQ47[frame] += y0 * gain0 + y1 * gain1 + y2 * gain2 + y3 * gain3;
        }

        lastIn.intoArray(registers, TUNING_IN);
        tuned.intoArray(registers, TUNING_OUT);
        tuningLow.intoArray(registers, TUNING_CARRY);
        damped.intoArray(registers, POLE_OUT);
        poleLow.intoArray(registers, POLE_CARRY);
        lossLow.intoArray(registers, LOSS_CARRY);
    }

    /** Here the lanes are four frames of one string. The weights are those of {@link Interpolation}. */
    @Override
    public void interpolate(int[] lineQ25, int at, int fractionQ32, int stepQ32, int to, int count) {
        IntVector fractions =
                IntVector.fromArray(INTS, LANE_NUMBERS, 0).mul(stepQ32).add(fractionQ32);
        for (int i = 0; i < count; i += COUNT) {
            IntVector fraction = fractions.lanewise(LSHR, Integer.SIZE - Interpolation.BITS);
            fractions = fractions.add(COUNT * stepQ32);
            IntVector weight = IntVector.broadcast(INTS, Interpolation.ONE)
                    .sub(fraction)
                    .mul(fraction)
                    .lanewise(ASHR, Interpolation.BITS + 2);

            IntVector here = IntVector.fromArray(INTS, lineQ25, at + i);
            IntVector older = IntVector.fromArray(INTS, lineQ25, at + i - 1);
            IntVector slope = older.sub(here);
            IntVector curve = IntVector.fromArray(INTS, lineQ25, at + i - 2)
                    .sub(older)
                    .sub(here)
                    .add(IntVector.fromArray(INTS, lineQ25, at + i + 1));

            IntVector low = slope.and(CARRY)
                    .mul(fraction)
                    .sub(curve.and(CARRY).mul(weight))
                    .add(1 << (BITS - 1));
            slope.lanewise(ASHR, BITS)
                    .mul(fraction)
                    .sub(curve.lanewise(ASHR, BITS).mul(weight))
                    .add(low.lanewise(ASHR, BITS))
                    .add(here)
                    .intoArray(lineQ25, to + i);
        }
    }
}
