package pluckbox.dsp.internal.reference;

import static pluckbox.dsp.internal.math.Formats.real;

import java.util.Arrays;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.Interpolation;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** One string loop, a sample at a time, as the equations in {@link StringCoefficients} have it. */
final class ReferenceString {
    final double[] drive = new double[Ramp.TICK_FRAMES];
    boolean sounding;

    private final StringCoefficients string;
    private final double[] memory;
    private final ReferenceExciter exciter = new ReferenceExciter();

    /** Each stiffness allpass's last two inputs, and then its last two outputs, the latest first. */
    private final double[] stiffness = new double[4];

    private final double[] extraStiffness = new double[4];

    private int now;
    private double shelfLowpass;
    private double shelved;
    private double lastInput;
    private double tuned;
    private double damped;

    ReferenceString(double[] memory, StringCoefficients string) {
        this.memory = memory;
        this.string = string;
    }

    void start() {
        Arrays.fill(memory, string.lineStart, string.lineStart + string.lineLength, 0);
        exciter.clear();
        Arrays.fill(stiffness, 0);
        Arrays.fill(extraStiffness, 0);
        now = 0;
        shelfLowpass = 0;
        shelved = 0;
        lastInput = 0;
        tuned = 0;
        damped = 0;
        sounding = true;
    }

    /** Its pluck at frame {@code i} of a run. */
    double excitation(int i) {
        return exciter.next(string.pluck, string.pluck.position + i, limit());
    }

    private double limit() {
        return real(Formats.STRING_LIMIT, string.boostBits);
    }

    /** The output at frame {@code i} of a run, {@code phase} frames after the last tick. It uses up the drive. */
    double next(int i, int phase) {
        double delayed = read(string.delayQ32.at(phase));
        double filtered = damp(tune(string.stiff ? shelve(stiffen(delayed), phase) : delayed, phase), phase);
        double output = RealTimeMath.clamp(filtered + drive[i], -limit(), limit());
        drive[i] = 0;
        memory[string.lineStart + now] = output;
        now = (now + 1) % string.lineLength;
        return output * real(string.outputGainQ28.at(phase), Formats.GAIN_BITS);
    }

    private double read(long delayQ32) {
        int whole = (int) (delayQ32 >> Formats.DELAY_BITS);
        int fraction = Interpolation.fractionQ15((int) delayQ32);
        double curve = past(whole + 2) - past(whole + 1) - past(whole) + past(whole - 1);
        return past(whole)
                + (fraction * (past(whole + 1) - past(whole)) - Interpolation.curveWeightQ15(fraction) * curve)
                        / Interpolation.ONE;
    }

    private double past(int delay) {
        return memory[string.lineStart + Math.floorMod(now - delay, string.lineLength)];
    }

    private double stiffen(double input) {
        double previous = stiffness[2];
        allpass(string.veryStiff ? allpass(input, extraStiffness) : input, stiffness);
        return previous;
    }

    private double allpass(double input, double[] past) {
        double output = past[1]
                + real(string.stiffnessA2Q15, Formats.LOOP_BITS) * (input - past[3])
                + real(string.stiffnessA1Q15, Formats.LOOP_BITS) * (past[0] - past[2]);
        past[1] = past[0];
        past[0] = input;
        past[3] = past[2];
        past[2] = output;
        return output;
    }

    private double shelve(double input, int phase) {
        double previous = shelved;
        double highpass = input - shelfLowpass;
        shelfLowpass += real(string.shelfCornerQ8, Formats.SHELF_CORNER_BITS) * highpass;
        shelved = input - real(string.shelfDepthQ12.at(phase), Formats.SHELF_DEPTH_BITS) * highpass;
        return previous;
    }

    private double tune(double input, int phase) {
        double previous = tuned;
        tuned = lastInput + real(string.tuningQ15.at(phase), Formats.LOOP_BITS) * (input - tuned);
        lastInput = input;
        return previous;
    }

    private double damp(double input, int phase) {
        damped += real(string.poleFeedQ15.at(phase), Formats.LOOP_BITS) * (input - damped);
        return damped * (1 - real(string.lossQ19.at(phase), Formats.LOSS_BITS));
    }
}
