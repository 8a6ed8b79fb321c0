package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.fixed.LoopRegisters.DRIVEN;
import static pluckbox.dsp.internal.fixed.LoopRegisters.GAIN;
import static pluckbox.dsp.internal.fixed.LoopRegisters.LOSS;
import static pluckbox.dsp.internal.fixed.LoopRegisters.LOSS_CARRY;
import static pluckbox.dsp.internal.fixed.LoopRegisters.LOSS_STEP;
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

import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Interpolation;

/** The string loop's arithmetic, one lane after another. {@link StringCoefficients} has the equations. */
public final class ScalarLanes implements Lanes {
    public static final ScalarLanes INSTANCE = new ScalarLanes();

    /** The fraction bits of most coefficients, and the low bits that their products carry over. */
    static final int BITS = Formats.LOOP_BITS;

    static final int CARRY = (1 << BITS) - 1;

    /** The shelf drops as many bits of its highpass as its corner has, so that both its products fit in 32 bits. */
    static final int SHELF_DROP = Formats.SHELF_CORNER_BITS;

    static final int SHELF_BITS = Formats.SHELF_DEPTH_BITS - SHELF_DROP;
    static final int SHELF_MASK = (1 << SHELF_BITS) - 1;

    /** The loss rounds a sample's low six bits off, so that the next 13 times its 19 fit in 32 bits, unsigned. */
    static final int LOSS_DROP = 6;

    static final int LOSS_ROUNDING = 1 << (LOSS_DROP - 1);
    static final int LOSS_BITS = Formats.LOSS_BITS - LOSS_DROP;
    static final int LOSS_MASK = (1 << LOSS_BITS) - 1;

    static final int LIMIT_Q25 = Formats.STRING_LIMIT << Formats.LINE_BITS;

    private ScalarLanes() {}

    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public void run(int[] registers, int used, int[] memoryQ25, int[] driveQ25, long[] sumQ47, int phase, int frames) {
        for (int lane = 0; lane < used; lane++) {
            runLane(registers, lane, memoryQ25, driveQ25, sumQ47, phase, frames);
        }
    }

    /** The stages go one after another, in the places where the line is about to be written. */
    static void runLane(
            int[] registers, int lane, int[] memoryQ25, int[] driveQ25, long[] sumQ47, int phase, int frames) {
        int read = registers[READ + lane];
        if (registers[STIFF + lane] != 0) {
            stiffen(registers, lane, memoryQ25, frames);
            shelve(registers, lane, memoryQ25, phase, frames);
            read = registers[WRITE + lane];
        }
        if ((registers[DRIVEN + lane]
                        | registers[TUNING_STEP + lane]
                        | registers[POLE_FEED_STEP + lane]
                        | registers[LOSS_STEP + lane])
                == 0) {
            ringFreely(registers, lane, memoryQ25, read, sumQ47, phase, frames);
        } else {
            tuneAndDamp(registers, lane, memoryQ25, read, phase, frames);
            driveAndMix(registers, lane, memoryQ25, driveQ25, sumQ47, phase, frames);
        }
    }

    private static void stiffen(int[] registers, int lane, int[] memory, int frames) {
        int read = registers[READ + lane];
        int write = registers[WRITE + lane];
        long a1 = registers[STIFFNESS_A1 + lane];
        long a2 = registers[STIFFNESS_A2 + lane];
        int in1 = registers[STIFFNESS_IN_1 + lane];
        int in2 = registers[STIFFNESS_IN_2 + lane];
        int out1 = registers[STIFFNESS_OUT_1 + lane];
        int out2 = registers[STIFFNESS_OUT_2 + lane];
        long product = registers[STIFFNESS_CARRY + lane];
        for (int frame = 0; frame < frames; frame++) {
            int in = memory[read + frame];
            memory[write + frame] = out1;
            product = a2 * (in - out2) + (product & CARRY) + a1 * (in1 - out1);
            out2 = out1;
            out1 = in2 + (int) (product >> BITS);
            in2 = in1;
            in1 = in;
        }
        registers[STIFFNESS_IN_1 + lane] = in1;
        registers[STIFFNESS_IN_2 + lane] = in2;
        registers[STIFFNESS_OUT_1 + lane] = out1;
        registers[STIFFNESS_OUT_2 + lane] = out2;
        registers[STIFFNESS_CARRY + lane] = (int) product;
    }

    private static void shelve(int[] registers, int lane, int[] memory, int phase, int frames) {
        int write = registers[WRITE + lane];
        int corner = registers[SHELF_CORNER + lane];
        int depthStep = registers[SHELF_DEPTH_STEP + lane];
        int depth = registers[SHELF_DEPTH + lane] + phase * depthStep;
        int low = registers[SHELF_LOW + lane];
        int out = registers[SHELF_OUT + lane];
        int product = registers[SHELF_CARRY + lane];
        for (int frame = 0; frame < frames; frame++) {
            int in = memory[write + frame];
            memory[write + frame] = out;
            int high = (in - low) >> SHELF_DROP;
            low += high * corner;
            product = high * depth + (product & SHELF_MASK);
            out = in - (product >> SHELF_BITS);
            depth += depthStep;
        }
        registers[SHELF_LOW + lane] = low;
        registers[SHELF_OUT + lane] = out;
        registers[SHELF_CARRY + lane] = product;
    }

    private static void tuneAndDamp(int[] registers, int lane, int[] memory, int read, int phase, int frames) {
        int write = registers[WRITE + lane];
        int tuningStep = registers[TUNING_STEP + lane];
        int feedStep = registers[POLE_FEED_STEP + lane];
        int lossStep = registers[LOSS_STEP + lane];
        long tuning = registers[TUNING + lane] + (long) phase * tuningStep;
        long feed = registers[POLE_FEED + lane] + (long) phase * feedStep;
        long loss = registers[LOSS + lane] + (long) phase * lossStep;
        int lastIn = registers[TUNING_IN + lane];
        int tuned = registers[TUNING_OUT + lane];
        int damped = registers[POLE_OUT + lane];
        long tuningProduct = registers[TUNING_CARRY + lane];
        long poleProduct = registers[POLE_CARRY + lane];
        long lossProduct = registers[LOSS_CARRY + lane];
        for (int frame = 0; frame < frames; frame++) {
            int in = memory[read + frame];
            poleProduct = feed * (tuned - damped) + (poleProduct & CARRY);
            damped += (int) (poleProduct >> BITS);
            tuningProduct = tuning * (in - tuned) + (tuningProduct & CARRY);
            tuned = lastIn + (int) (tuningProduct >> BITS);
            lastIn = in;
            lossProduct = loss * ((damped + LOSS_ROUNDING) >> LOSS_DROP) + (lossProduct & LOSS_MASK);
            memory[write + frame] = damped - (int) (lossProduct >> LOSS_BITS);
            tuning += tuningStep;
            feed += feedStep;
            loss += lossStep;
        }
        registers[TUNING_IN + lane] = lastIn;
        registers[TUNING_OUT + lane] = tuned;
        registers[POLE_OUT + lane] = damped;
        registers[TUNING_CARRY + lane] = (int) tuningProduct;
        registers[POLE_CARRY + lane] = (int) poleProduct;
        registers[LOSS_CARRY + lane] = (int) lossProduct;
    }

    private static void driveAndMix(
            int[] registers, int lane, int[] memory, int[] drive, long[] sum, int phase, int frames) {
        int write = registers[WRITE + lane];
        long gain = registers[GAIN + lane];
        for (int frame = 0; frame < frames; frame++) {
            int out = Formats.clamp(memory[write + frame] + drive[COUNT * (phase + frame) + lane], LIMIT_Q25);
            memory[write + frame] = out;
            sum[phase + frame] += out * gain;
        }
    }

    /** The last two methods in one, to the bit, for a string with no drive and no ramp. The pole keeps its carry below its output, in one number. */
    private static void ringFreely(
            int[] registers, int lane, int[] memory, int read, long[] sum, int phase, int frames) {
        int toRead = read - phase;
        int toWrite = registers[WRITE + lane] - phase;
        long gain = registers[GAIN + lane];
        long tuning = registers[TUNING + lane];
        long feed = registers[POLE_FEED + lane];
        long loss = registers[LOSS + lane];
        int lastIn = registers[TUNING_IN + lane];
        int tuned = registers[TUNING_OUT + lane];
        int damped = registers[POLE_OUT + lane];
        long pole = (long) damped << BITS | (registers[POLE_CARRY + lane] & CARRY);
        long tuningProduct = registers[TUNING_CARRY + lane];
        long lossProduct = registers[LOSS_CARRY + lane];
        for (int frame = phase; frame < phase + frames; frame++) {
            pole += feed * (tuned - damped);
            damped = (int) (pole >> BITS);
            int in = memory[toRead + frame];
            tuningProduct = tuning * (in - tuned) + (tuningProduct & CARRY);
            tuned = lastIn + (int) (tuningProduct >> BITS);
            lastIn = in;
            lossProduct = loss * ((damped + LOSS_ROUNDING) >> LOSS_DROP) + (lossProduct & LOSS_MASK);
            int out = Formats.clamp(damped - (int) (lossProduct >> LOSS_BITS), LIMIT_Q25);
            memory[toWrite + frame] = out;
            sum[frame] += out * gain;
        }
        registers[TUNING_IN + lane] = lastIn;
        registers[TUNING_OUT + lane] = tuned;
        registers[POLE_OUT + lane] = damped;
        registers[TUNING_CARRY + lane] = (int) tuningProduct;
        registers[POLE_CARRY + lane] = (int) pole;
        registers[LOSS_CARRY + lane] = (int) lossProduct;
    }

    @Override
    public void interpolate(int[] lineQ25, int at, int fractionQ32, int stepQ32, int to, int count) {
        for (int i = 0; i < count; i++) {
            int fraction = Interpolation.fractionQ15(fractionQ32 + i * stepQ32);
            int here = lineQ25[at + i];
            int older = lineQ25[at + i - 1];
            int curve = lineQ25[at + i - 2] - older - here + lineQ25[at + i + 1];
            long product = (long) (older - here) * fraction - (long) curve * Interpolation.curveWeightQ15(fraction);
            lineQ25[to + i] = here + (int) Formats.round(product, BITS);
        }
    }
}
