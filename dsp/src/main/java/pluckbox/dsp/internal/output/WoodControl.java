package pluckbox.dsp.internal.output;

import java.util.Arrays;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.WoodCoefficients;
import pluckbox.dsp.internal.signal.WoodState;
import pluckbox.dsp.internal.voice.Instrument;
import pluckbox.dsp.internal.voice.Pick;
import pluckbox.dsp.internal.voice.Voice;

/** Turns plucks into strikes of the shared wood, tunes it, and stops it once it has rung out. */
final class WoodControl {
    /** The bound on {@link #level}. Strikes that would pass it are weakened, so the low modes cannot overflow. */
    static final double MOST_LEVEL = 6;

    /** At full variation, each band's amplitude differs from pluck to pluck by up to this share. */
    private static final double SPREAD = 0.5;

    private final SmoothedParameters parameters;
    private final WoodState state;
    private final WoodCoefficients coefficients;

    /** Plucks on the same frame add in power, as the plucks of a real chord do, which are never exactly together. */
    private final double[] strikePower = new double[Wood.MODES + Wood.MAX_MODES];

    private final double[] modeHz = new double[Wood.MAX_MODES];
    private final double[] modeRate = new double[Wood.MAX_MODES];

    /** The sine of each mode's angle: the first sample of a mode that rings with amplitude 1. */
    private final double[] modeSine = new double[Wood.MAX_MODES];

    /** An upper estimate of the amplitude, with full scale at 1. */
    private double level;

    private double fallPerTick;
    private long seed = 1;

    WoodControl(SmoothedParameters parameters, WoodState state) {
        this.parameters = parameters;
        this.state = state;
        coefficients = state.coefficients();
    }

    boolean isRinging() {
        return coefficients.ringing;
    }

    double level() {
        return level;
    }

    /** Adds the pluck that {@code pick} has just made to the next strike. */
    void strike(Instrument instrument, Pick pick, double note, double gain) {
        double amount = parameters.target(Parameter.WOOD) * gain * pick.force();
        if (amount == 0) {
            return;
        }
        if (!coefficients.ringing) {
            coefficients.modeCount = 0;
            tune(instrument, 1, 0);
            coefficients.ringing = true;
        }
        double morph = parameters.target(Parameter.BODY);
        double first = (1 - morph) * instrument.body.woodGainAt(note);
        double second = morph * instrument.morph.woodGainAt(note);
        double spread = SPREAD * parameters.target(Parameter.VARIATION);
        for (int i = 0; i < Wood.MODES + coefficients.modeCount; i++) {
            double own = first * instrument.body.woodOrGeneric().gain(note, i);
            double other =
                    second == 0 ? 0 : second * instrument.morph.woodOrGeneric().gain(note, i);
            double hz = i < Wood.MODES ? Wood.bandHz(i % Wood.BANDS) : modeHz[i - Wood.MODES];
            double filters = instrument.toneGain(hz) * pick.hardnessGain(instrument, note, hz);
            double amplitude = amount * (own + other) * filters * (1 + spread * random());
            strikePower[i] += amplitude * amplitude;
        }
        coefficients.struck = true;
    }

    /** From -1 to 1. */
    private double random() {
        seed = seed * 2_862_933_555_777_941_757L + 3_037_000_493L;
        return (double) (seed >> 11) / (1L << 52);
    }

    /** Called before each run. Hands the plucks since the last run to the signal path, and tells whether there are any. */
    boolean beginRun() {
        if (!coefficients.struck) {
            return false;
        }
        double sum = Double.MIN_NORMAL;
        for (double power : strikePower) {
            sum += Math.sqrt(power);
        }
        double scale = Math.min(1, (MOST_LEVEL - level) / sum);
        level += scale * sum;
        for (int i = 0; i < strikePower.length; i++) {
            double sine = i < Wood.MODES ? 1 : modeSine[i - Wood.MODES];
            coefficients.strikeQ28[i] = Formats.q28(scale * sine * Math.sqrt(strikePower[i]));
        }
        Arrays.fill(strikePower, 0);
        return true;
    }

    void endRun() {
        coefficients.struck = false;
    }

    void tick() {
        level *= fallPerTick;
        if (coefficients.ringing && level < Voice.INAUDIBLE / 10) {
            stop();
        }
    }

    void stop() {
        if (coefficients.ringing) {
            state.clear();
            Arrays.fill(strikePower, 0);
            coefficients.ringing = false;
            coefficients.struck = false;
            level = 0;
        }
    }

    /**
     * Sets the decays, none slower than {@code leastRate} nepers a second, and moves the low modes a {@code share} of the
     * way to the instrument's. Tells whether they have further to go.
     */
    boolean tune(Instrument instrument, double share, double leastRate) {
        Wood first = instrument.body.woodOrGeneric();
        Wood second = instrument.morph.woodOrGeneric();
        double morph = parameters.value(Parameter.BODY);
        double lowRate = Math.max(
                leastRate, rate(first.decay().lowSeconds(), second.decay().lowSeconds(), morph));
        double highRate = Math.max(
                leastRate, rate(first.decay().highSeconds(), second.decay().highSeconds(), morph));
        double cornerHz = mix(first.decay().cornerHz(), second.decay().cornerHz(), morph);
        double rateHz = coefficients.rateHz;
        coefficients.lowpassQ30 = Formats.q30(1 - StrictMath.exp(-2 * Math.PI * cornerHz / rateHz));
        for (int line = 0; line < WoodCoefficients.LINES; line++) {
            double seconds = WoodCoefficients.lineFrames(line, coefficients.rateHz) / rateHz;
            double high = StrictMath.exp(-highRate * seconds);
            coefficients.highGainQ30[line] = Formats.q30(high);
            coefficients.extraLowGainQ30[line] = Formats.q30(StrictMath.exp(-lowRate * seconds) - high);
        }
        boolean moving = glideModes(first, second, morph, share);
        double slowest = Math.min(lowRate, highRate);
        for (int mode = 0; mode < coefficients.modeCount; mode++) {
            double rate = Math.max(leastRate, modeRate[mode]);
            double radius = StrictMath.exp(-rate / rateHz);
            double angle = 2 * Math.PI * modeHz[mode] / rateHz;
            coefficients.modeFirstQ30[mode] = Formats.q30(2 * radius * RealTimeMath.cos(angle));
            coefficients.modeSecondQ30[mode] = Formats.q30(radius * radius);
            modeSine[mode] = RealTimeMath.sin(angle);
            slowest = Math.min(slowest, rate);
        }
        fallPerTick = StrictMath.exp(-slowest * Ramp.TICK_FRAMES / rateHz);
        return moving;
    }

    /** The first mode is the air mode. A mode that neither body has stays where it is, and rings out. */
    private boolean glideModes(Wood first, Wood second, double morph, double share) {
        int count = Math.max(first.modes().size(), second.modes().size());
        boolean moving = false;
        for (int mode = 0; mode < count; mode++) {
            Wood.LowMode from =
                    (mode < first.modes().size() ? first : second).modes().get(mode);
            Wood.LowMode to =
                    (mode < second.modes().size() ? second : first).modes().get(mode);
            double shift = mode == 0 ? RealTimeMath.exp2(parameters.value(Parameter.AIR_TUNE) / 12) : 1;
            double damping = mode == 0 ? parameters.value(Parameter.AIR_DAMPING) : 1;
            double hz = shift * mix(from.hz(), to.hz(), morph);
            modeHz[mode] = mode < coefficients.modeCount ? RealTimeMath.approach(modeHz[mode], hz, share) : hz;
            modeRate[mode] = Math.max(
                    RealTimeMath.LN_1000 / Wood.MOST_SECONDS, damping * rate(from.seconds(), to.seconds(), morph));
            moving |= modeHz[mode] != hz;
        }
        coefficients.modeCount = Math.max(coefficients.modeCount, count);
        return moving;
    }

    private static double rate(double firstSeconds, double secondSeconds, double morph) {
        return RealTimeMath.LN_1000 / mix(firstSeconds, secondSeconds, morph);
    }

    private static double mix(double first, double second, double morph) {
        return first + morph * (second - first);
    }
}
