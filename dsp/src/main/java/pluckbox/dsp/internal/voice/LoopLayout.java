package pluckbox.dsp.internal.voice;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.control.LossSettings;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Decides the pitch, level and losses of each loop of a voice, from the parameters and the instrument's curves. */
public final class LoopLayout {
    /** The octaves of treble decay that brightness spans; at its middle the curves hold as they stand. */
    private static final double BRIGHTNESS_OCTAVES = 8;

    /** A finger takes the treble off faster than the bass. */
    private static final double DAMPED_TREBLE_FACTOR = 3;

    private static final double PALM_SECONDS = 0.25;

    /** Full pressure makes a note ring this much longer; timbre spans this much of brightness. */
    private static final double PRESSED_SUSTAIN = 3;

    private static final double TIMBRE_RANGE = 0.8;

    /** The two planes beat this slowly, and never lie far enough apart to blur the pitch. */
    private static final double BEAT_HZ = 0.3;

    private static final double MOST_BEAT_SEMITONES = 0.015;
    private static final double OCTAVE_SHARE = 0.65;

    /**
     * A pick strikes the first of two unison strings harder, so they never cancel. That one is tuned nearer the pitch.
     */
    private static final double LEADING_SHARE = 0.88;

    private static final double TRAILING_SHARE = 0.36;

    private final SmoothedParameters parameters;

    public LoopLayout(SmoothedParameters parameters) {
        this.parameters = parameters;
    }

    public static double beatSemitones(double hz) {
        return Math.min(MOST_BEAT_SEMITONES, 12 / RealTimeMath.LN_2 * BEAT_HZ / hz);
    }

    /** Whether a patch's notes have two loops. */
    static boolean isDoubled(Patch patch) {
        return patch.get(Parameter.POLARISATION) > 0 || patch.get(Parameter.COURSE_DETUNE) > 0;
    }

    boolean isCourse() {
        return parameters.target(Parameter.COURSE_DETUNE) > 0;
    }

    int loopsWanted() {
        return isCourse() || parameters.target(Parameter.POLARISATION) > 0 ? 2 : 1;
    }

    /** Sets each loop's detuning and share of the pluck. A single loop decays like a mean of the two planes. */
    void arrange(LoopControl[] loops, int count, double note, StringCurves.Point point) {
        double after = point.afterShare() * parameters.target(Parameter.POLARISATION);
        LoopControl first = loops[0];
        first.offsetSemitones = 0;
        first.share = 1;
        first.planeMix = Math.sqrt(after);
        if (count == 1) {
            return;
        }
        LoopControl second = loops[1];
        if (isCourse()) {
            double detune = parameters.target(Parameter.COURSE_DETUNE) / 100;
            boolean octave = note < parameters.target(Parameter.COURSE_OCTAVE);
            first.offsetSemitones = octave ? 0 : -detune / 4;
            second.offsetSemitones = octave ? 12 + detune / 2 : 3 * detune / 4;
            first.share = octave ? OCTAVE_SHARE : LEADING_SHARE;
            second.share = octave ? OCTAVE_SHARE : TRAILING_SHARE;
            second.planeMix = first.planeMix;
        } else {
            double beat = point.beatCents() > 0 ? point.beatCents() / 100 : beatSemitones(RealTimeMath.hertz(note));
            first.offsetSemitones = -beat / 2;
            second.offsetSemitones = beat / 2;
            first.share = 1 - after;
            second.share = after;
            first.planeMix = 0;
            second.planeMix = 1;
        }
    }

    double stiffness(StringCurves.Point point) {
        return point.stiffness() * parameters.target(Parameter.STIFFNESS);
    }

    /** Readies a loop for a new note. */
    public static void begin(LoopControl loop, StringCurves.Point point) {
        loop.tuning.reset();
        follow(loop, point);
    }

    /** Looks up the decays of a loop's plane, which then need no logarithm on each tick. */
    public static void follow(LoopControl loop, StringCurves.Point point) {
        loop.decaySeconds = between(point.decay(), point.afterDecay(), loop.planeMix);
        loop.trebleSeconds = between(point.treble(), point.afterTreble(), loop.planeMix);
        loop.shelfRate =
                RealTimeMath.LN_1000 / 60 * (point.shelf() + loop.planeMix * (point.afterShelf() - point.shelf()));
    }

    /** Sets a loop's pitch and losses, with the damper down by {@code damper} from 0 to 1. */
    public void aim(
            LoopControl loop,
            double pitch,
            StringCurves.Point point,
            Instrument instrument,
            VoiceExpression expression,
            double damper) {
        LossSettings losses = instrument.losses(parameters);
        double octavesUp = (point.note() - Instrument.DECAY_PIVOT_NOTE) / 12;
        double decaySeconds = loop.decaySeconds
                / instrument.pivotSeconds
                * losses.decaySeconds
                * expression.decayFactor
                * RealTimeMath.exp2(-octavesUp * losses.slope)
                * (1 + (PRESSED_SUSTAIN - 1) * expression.pressure);
        double brightness = losses.brightness + TIMBRE_RANGE * expression.timbre - 0.5;
        double dullness = RealTimeMath.exp2(-BRIGHTNESS_OCTAVES * brightness);
        double damperRate = damper / (losses.releaseSeconds * expression.releaseFactor);
        double palmRate = losses.palm * losses.palm / PALM_SECONDS;
        loop.tuning.aim(
                RealTimeMath.hertz(pitch + loop.offsetSemitones),
                RealTimeMath.LN_1000 * (1 / decaySeconds + damperRate + palmRate),
                RealTimeMath.LN_1000
                        * (dullness / loop.trebleSeconds + DAMPED_TREBLE_FACTOR * (damperRate + 10 * palmRate)),
                dullness * loop.shelfRate,
                point.shelfHz(),
                loop.longestPeriod);
    }

    static double between(double prompt, double after, double planeMix) {
        return planeMix == 0 ? prompt : prompt * StrictMath.exp(planeMix * StrictMath.log(after / prompt));
    }
}
