package pluckbox.dsp.internal.fixed;

import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** The layout of four loops' coefficients and state in one array: a row for each figure, and in it a lane for each loop. */
final class LoopRegisters {

    /** The indexes in the delay memory of the next samples to be read and written. */
    static final int READ = 0;

    static final int WRITE = 4;

    /** What a sample is multiplied by on its way into the sum. */
    static final int GAIN = 8;

    /** Not zero in a lane that has a drive in this run. */
    static final int DRIVEN = 12;

    /** The vector kernel hands each frame's output to its scalar part here. */
    static final int OUT = 16;

    /** All ones in a lane whose loop has the stiffness and shelf stages, and else zero. */
    static final int STIFF = 20;

    static final int STIFFNESS_A1 = 24;
    static final int STIFFNESS_A2 = 28;
    static final int SHELF_CORNER = 32;

    /** Each ramping coefficient has its value at the last tick, and in the next row its step for each frame. */
    static final int SHELF_DEPTH = 36;

    static final int SHELF_DEPTH_STEP = 40;
    static final int TUNING = 44;
    static final int TUNING_STEP = 48;
    static final int POLE_FEED = 52;
    static final int POLE_FEED_STEP = 56;
    static final int LOSS = 60;
    static final int LOSS_STEP = 64;

    /** From here on, past samples: they are scaled with the line when its boost changes. */
    static final int STIFFNESS_IN_1 = 68;

    static final int STIFFNESS_IN_2 = 72;
    static final int STIFFNESS_OUT_1 = 76;
    static final int STIFFNESS_OUT_2 = 80;
    static final int SHELF_LOW = 84;
    static final int SHELF_OUT = 88;
    static final int TUNING_IN = 92;
    static final int TUNING_OUT = 96;
    static final int POLE_OUT = 100;

    /** From here on, each stage's last product. Its low bits were dropped from the sample, and are added to the next. */
    static final int STIFFNESS_CARRY = 104;

    static final int SHELF_CARRY = 108;
    static final int TUNING_CARRY = 112;
    static final int POLE_CARRY = 116;
    static final int LOSS_CARRY = 120;

    static final int LENGTH = 124;

    private LoopRegisters() {}

    /** Puts a lane at rest, and gives it the coefficients that stay for the life of a note. */
    static void start(int[] registers, int lane, StringCoefficients string) {
        for (int row = STIFFNESS_IN_1; row < LENGTH; row += Lanes.COUNT) {
            registers[row + lane] = 0;
        }
        registers[STIFF + lane] = string.stiff ? -1 : 0;
        registers[STIFFNESS_A1 + lane] = string.stiffnessA1Q15;
        registers[STIFFNESS_A2 + lane] = string.stiffnessA2Q15;
        registers[SHELF_CORNER + lane] = string.shelfCornerQ8;
    }

    static void loadLosses(int[] registers, int lane, StringCoefficients string) {
        load(registers, SHELF_DEPTH + lane, string.shelfDepthQ12);
        load(registers, POLE_FEED + lane, string.poleFeedQ15);
        load(registers, LOSS + lane, string.lossQ19);
    }

    static void loadTuning(int[] registers, int lane, StringCoefficients string) {
        load(registers, TUNING + lane, string.tuningQ15);
    }

    private static void load(int[] registers, int index, Ramp ramp) {
        registers[index] = (int) ramp.at(0);
        registers[index + Lanes.COUNT] = (int) ramp.step();
    }

    static void shiftDown(int[] registers, int lane, int bits) {
        for (int row = STIFFNESS_IN_1; row < STIFFNESS_CARRY; row += Lanes.COUNT) {
            registers[row + lane] = (int) Formats.round(registers[row + lane], bits);
        }
    }

    static void copy(int[] from, int fromLane, int[] to, int toLane) {
        for (int row = 0; row < LENGTH; row += Lanes.COUNT) {
            to[row + toLane] = from[row + fromLane];
        }
    }
}
