package pluckbox.dsp.internal.fixed;

import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.OpenStringPath;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** The open strings in fixed point. They run with the boost of the sum that drives them. */
final class FixedOpenStrings implements OpenStringPath {
    private static final int DRIVE_SHIFT = Formats.COEFFICIENT_BITS + Formats.SAMPLE_BITS - Formats.LINE_BITS;

    private final StringBank bank;
    private final StringSum sum;
    private final StringLoop[] loops;
    private final Ramp[] sharesQ30;
    private final boolean[] sounding;
    private final int[] heardQ26 = new int[Ramp.TICK_FRAMES];
    private final int[] driveQ25 = new int[Ramp.TICK_FRAMES];
    private int count;

    FixedOpenStrings(Lanes lanes, int mostStrings, int delaySamples, StringSum sum) {
        this.sum = sum;
        bank = new StringBank(lanes, mostStrings, delaySamples);
        loops = new StringLoop[mostStrings];
        sharesQ30 = new Ramp[mostStrings];
        sounding = new boolean[mostStrings];
    }

    @Override
    public int newString(StringCoefficients string, Ramp shareQ30) {
        loops[count] = bank.newLoop(string);
        sharesQ30[count] = shareQ30;
        return count++;
    }

    @Override
    public void startString(int string) {
        loops[string].string.boostBits = sum.boostBits;
        sounding[string] = true;
        bank.start(loops[string]);
    }

    @Override
    public void stopString(int string) {
        sounding[string] = false;
        bank.stop(loops[string]);
    }

    @Override
    public void run(int phase, int frames) {
        for (int i = 0; i < frames; i++) {
            heardQ26[i] = sum.peekQ26(phase, i);
        }
        for (int s = 0; s < count; s++) {
            if (sounding[s]) {
                drive(loops[s], sharesQ30[s], phase, frames);
            }
        }
        bank.run(sum, phase, frames);
    }

    private void drive(StringLoop loop, Ramp shareQ30, int phase, int frames) {
        long share = shareQ30.at(phase);
        long step = shareQ30.step();
        for (int i = 0; i < frames; i++) {
            driveQ25[i] = (int) Formats.round(heardQ26[i] * share, DRIVE_SHIFT);
            share += step;
        }
        loop.drive(driveQ25, phase, frames);
    }

    /** Called when the sum's boost has been lowered. */
    void shiftDown(int bits) {
        for (int s = 0; bits > 0 && s < count; s++) {
            if (sounding[s]) {
                loops[s].string.boostBits -= bits;
                bank.shiftDown(loops[s], bits);
            }
        }
    }
}
