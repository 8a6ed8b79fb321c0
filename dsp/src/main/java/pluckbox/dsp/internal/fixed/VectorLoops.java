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
import static pluckbox.dsp.internal.fixed.ScalarLanes.LIMIT_Q25;
import static pluckbox.dsp.internal.fixed.ScalarLanes.LOSS_BITS;
import static pluckbox.dsp.internal.fixed.ScalarLanes.LOSS_DROP;
import static pluckbox.dsp.internal.fixed.ScalarLanes.LOSS_MASK;
import static pluckbox.dsp.internal.fixed.ScalarLanes.LOSS_ROUNDING;
import static pluckbox.dsp.internal.fixed.ScalarLanes.SHELF_BITS;
import static pluckbox.dsp.internal.fixed.ScalarLanes.SHELF_DROP;
import static pluckbox.dsp.internal.fixed.ScalarLanes.SHELF_MASK;
import static pluckbox.dsp.internal.fixed.VectorLanes.CARRY_BITS;
import static pluckbox.dsp.internal.fixed.VectorLanes.EXACT;
import static pluckbox.dsp.internal.fixed.VectorLanes.INTS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import pluckbox.dsp.internal.border.Lanes;

/** The string loop of {@link VectorLanes}, with the stiffness and shelf stages and without. All its state stays in registers for a whole run. */
final class VectorLoops {
    private static final int COUNT = Lanes.COUNT;
    private static final IntVector LOSS_LOW_BITS = IntVector.broadcast(INTS, LOSS_MASK);
    private static final IntVector SHELF_LOW_BITS = IntVector.broadcast(INTS, SHELF_MASK);
    private static final IntVector LOSS_HALF = IntVector.broadcast(INTS, LOSS_ROUNDING);
    private static final IntVector CEILING = IntVector.broadcast(INTS, LIMIT_Q25);
    private static final IntVector FLOOR = IntVector.broadcast(INTS, -LIMIT_Q25);
    private static final VectorMask<Integer> ODD = VectorMask.fromLong(INTS, 0b1010);
    private static final VectorMask<Integer> UPPER = VectorMask.fromLong(INTS, 0b1100);

    private VectorLoops() {}

    static void runStiff(int[] registers, int[] memoryQ25, int[] driveQ25, long[] sumQ47, int phase, int frames) {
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
        IntVector phases = IntVector.broadcast(INTS, phase);
        IntVector depthStep = IntVector.fromArray(INTS, registers, SHELF_DEPTH_STEP);
        IntVector depth = depthStep.mul(phases).add(IntVector.fromArray(INTS, registers, SHELF_DEPTH));
        IntVector tuningStep = IntVector.fromArray(INTS, registers, TUNING_STEP);
        IntVector tuning = tuningStep.mul(phases).add(IntVector.fromArray(INTS, registers, TUNING));
        IntVector feedStep = IntVector.fromArray(INTS, registers, POLE_FEED_STEP);
        IntVector feed = feedStep.mul(phases).add(IntVector.fromArray(INTS, registers, POLE_FEED));
        IntVector lossStep = IntVector.fromArray(INTS, registers, LOSS_STEP);
        IntVector loss = lossStep.mul(phases).add(IntVector.fromArray(INTS, registers, LOSS));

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
            poleLow = EXACT.cast(poleLow);
            damped = EXACT.cast(damped);
            feed = EXACT.cast(feed);
            lossLow = EXACT.cast(lossLow);
            loss = EXACT.cast(loss);
            shelfLowpass = EXACT.cast(shelfLowpass);
            shelfProduct = EXACT.cast(shelfProduct);
            shelved = EXACT.cast(shelved);
            depth = EXACT.cast(depth);
            stiffnessLow = EXACT.cast(stiffnessLow);
            out2 = EXACT.cast(out2);
            out1 = EXACT.cast(out1);
            in2 = EXACT.cast(in2);
            in1 = EXACT.cast(in1);
            tuningLow = EXACT.cast(tuningLow);
            tuned = EXACT.cast(tuned);
            lastIn = EXACT.cast(lastIn);
            tuning = EXACT.cast(tuning);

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
            poleLow = gap.and(CARRY_BITS).mul(feed).add(poleLow.and(CARRY_BITS));
            damped = gap.lanewise(ASHR, BITS).mul(feed).add(damped).add(poleLow.lanewise(ASHR, BITS));
            feed = feed.add(feedStep);

            // Loss: y = x - loss x. It follows the pole in the same frame.
            IntVector coarse = damped.add(LOSS_HALF).lanewise(ASHR, LOSS_DROP);
            lossLow = coarse.and(LOSS_LOW_BITS).mul(loss).add(lossLow.and(LOSS_LOW_BITS));
            IntVector out = damped.sub(coarse.lanewise(ASHR, LOSS_BITS).mul(loss))
                    .sub(lossLow.lanewise(LSHR, LOSS_BITS))
                    .add(IntVector.fromArray(INTS, driveQ25, COUNT * frame))
                    .min(CEILING)
                    .max(FLOOR);
            EXACT.cast(out).intoArray(registers, OUT);
            loss = loss.add(lossStep);

            IntVector toTune = shelved.sub(in).and(stiff).add(in);

            // Shelf: y = x - depth highpass(x).
            IntVector highpass = out1.sub(shelfLowpass).lanewise(ASHR, SHELF_DROP);
            shelfLowpass = highpass.mul(corner).add(shelfLowpass);
            shelfProduct = highpass.mul(depth).add(shelfProduct.and(SHELF_LOW_BITS));
            shelved = out1.sub(shelfProduct.lanewise(ASHR, SHELF_BITS));
            depth = depth.add(depthStep);

            // Stiffness: y = x2 + a2 (x - y2) + a1 (x1 - y1).
            IntVector outer = in.sub(out2);
            IntVector inner = in1.sub(out1);
            stiffnessLow = outer.and(CARRY_BITS)
                    .mul(a2)
                    .add(stiffnessLow.and(CARRY_BITS))
                    .add(inner.and(CARRY_BITS).mul(a1));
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
            tuningLow = difference.and(CARRY_BITS).mul(tuning).add(tuningLow.and(CARRY_BITS));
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

        EXACT.cast(in1).intoArray(registers, STIFFNESS_IN_1);
        EXACT.cast(in2).intoArray(registers, STIFFNESS_IN_2);
        EXACT.cast(out1).intoArray(registers, STIFFNESS_OUT_1);
        EXACT.cast(out2).intoArray(registers, STIFFNESS_OUT_2);
        EXACT.cast(stiffnessLow).intoArray(registers, STIFFNESS_CARRY);
        EXACT.cast(shelfLowpass).intoArray(registers, SHELF_LOW);
        EXACT.cast(shelved).intoArray(registers, SHELF_OUT);
        EXACT.cast(shelfProduct).intoArray(registers, SHELF_CARRY);
        EXACT.cast(lastIn).intoArray(registers, TUNING_IN);
        EXACT.cast(tuned).intoArray(registers, TUNING_OUT);
        EXACT.cast(tuningLow).intoArray(registers, TUNING_CARRY);
        EXACT.cast(damped).intoArray(registers, POLE_OUT);
        EXACT.cast(poleLow).intoArray(registers, POLE_CARRY);
        EXACT.cast(lossLow).intoArray(registers, LOSS_CARRY);
    }

    /** {@link #runStiff} without its stiffness and shelf. A branch around them would make JDK 17 allocate their vectors. */
    static void runFlexible(int[] registers, int[] memoryQ25, int[] driveQ25, long[] sumQ47, int phase, int frames) {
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
        IntVector phases = IntVector.broadcast(INTS, phase);
        IntVector tuningStep = IntVector.fromArray(INTS, registers, TUNING_STEP);
        IntVector tuning = tuningStep.mul(phases).add(IntVector.fromArray(INTS, registers, TUNING));
        IntVector feedStep = IntVector.fromArray(INTS, registers, POLE_FEED_STEP);
        IntVector feed = feedStep.mul(phases).add(IntVector.fromArray(INTS, registers, POLE_FEED));
        IntVector lossStep = IntVector.fromArray(INTS, registers, LOSS_STEP);
        IntVector loss = lossStep.mul(phases).add(IntVector.fromArray(INTS, registers, LOSS));

        IntVector lastIn = IntVector.fromArray(INTS, registers, TUNING_IN);
        IntVector tuned = IntVector.fromArray(INTS, registers, TUNING_OUT);
        IntVector tuningLow = IntVector.fromArray(INTS, registers, TUNING_CARRY);
        IntVector damped = IntVector.fromArray(INTS, registers, POLE_OUT);
        IntVector poleLow = IntVector.fromArray(INTS, registers, POLE_CARRY);
        IntVector lossLow = IntVector.fromArray(INTS, registers, LOSS_CARRY);

        for (int frame = phase; frame < phase + frames; frame++) {
            poleLow = EXACT.cast(poleLow);
            damped = EXACT.cast(damped);
            feed = EXACT.cast(feed);
            lossLow = EXACT.cast(lossLow);
            loss = EXACT.cast(loss);
            tuningLow = EXACT.cast(tuningLow);
            tuned = EXACT.cast(tuned);
            lastIn = EXACT.cast(lastIn);
            tuning = EXACT.cast(tuning);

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
            poleLow = gap.and(CARRY_BITS).mul(feed).add(poleLow.and(CARRY_BITS));
            damped = gap.lanewise(ASHR, BITS).mul(feed).add(damped).add(poleLow.lanewise(ASHR, BITS));
            feed = feed.add(feedStep);

            // Loss: y = x - loss x. It follows the pole in the same frame.
            IntVector coarse = damped.add(LOSS_HALF).lanewise(ASHR, LOSS_DROP);
            lossLow = coarse.and(LOSS_LOW_BITS).mul(loss).add(lossLow.and(LOSS_LOW_BITS));
            IntVector out = damped.sub(coarse.lanewise(ASHR, LOSS_BITS).mul(loss))
                    .sub(lossLow.lanewise(LSHR, LOSS_BITS))
                    .add(IntVector.fromArray(INTS, driveQ25, COUNT * frame))
                    .min(CEILING)
                    .max(FLOOR);
            EXACT.cast(out).intoArray(registers, OUT);
            loss = loss.add(lossStep);

            // Tuning: y = x1 + a (x - y1).
            IntVector difference = in.sub(tuned);
            tuningLow = difference.and(CARRY_BITS).mul(tuning).add(tuningLow.and(CARRY_BITS));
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

        EXACT.cast(lastIn).intoArray(registers, TUNING_IN);
        EXACT.cast(tuned).intoArray(registers, TUNING_OUT);
        EXACT.cast(tuningLow).intoArray(registers, TUNING_CARRY);
        EXACT.cast(damped).intoArray(registers, POLE_OUT);
        EXACT.cast(poleLow).intoArray(registers, POLE_CARRY);
        EXACT.cast(lossLow).intoArray(registers, LOSS_CARRY);
    }
}
