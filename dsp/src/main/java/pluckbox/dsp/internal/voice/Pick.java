package pluckbox.dsp.internal.voice;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.body.Dynamics;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.PluckCoefficients;

/** Turns a velocity and the pick's parameters into the coefficients of a pluck. */
public final class Pick {
    /** The height of the force pulse at velocity 127; it leaves room for a chord below the limiter's knee. */
    public static final double FULL_FORCE = 0.42;

    /** The hardness filter's corner at hardness 0, before the dynamics, and the octaves that full hardness adds. */
    private static final double SOFTEST_HZ = 700;

    private static final double HARDNESS_OCTAVES = 4.5;
    private static final double DEFAULT_OCTAVES = HARDNESS_OCTAVES / 2;

    /** The wood's levels are for the default hardness at the usual velocity, and follow a harder pick this far up. */
    private static final double MOST_HARDNESS_GAIN = 4;

    /** At full variation, plucks differ by up to this share in position and strength, and by this many octaves. */
    private static final double POSITION_SPREAD = 0.25;

    private static final double STRENGTH_SPREAD = 0.2;
    private static final double OCTAVES_SPREAD = 0.7;

    /** A palm takes this many octaves off the pluck. A finger that lands near the bridge makes a thin, dull tick. */
    private static final double PALM_OCTAVES = 1.5;

    private static final double FINGER_POSITION = 0.05;
    private static final double FINGER_OCTAVES = 1;

    /** After this many time constants the filters' tails are 140 dB down. */
    private static final double RING_OUT = 16;

    private final int rateHz;
    private final SmoothedParameters parameters;

    /** The random generator's state. It always starts the same, so that a render can be repeated. */
    private long seed = 1;

    private double position;
    private double octaves;
    private double force;
    private int velocity;

    public Pick(int rateHz, SmoothedParameters parameters) {
        this.rateHz = rateHz;
        this.parameters = parameters;
    }

    /** The usual square law, lifted so that velocity 1 is about 36 dB down and still heard. */
    public static double strength(int velocity) {
        double lifted = (velocity + 17) / 144.0;
        return lifted * lifted;
    }

    /** Chooses the position, force and brightness of a pluck, which {@link #shape} then gives to each loop. */
    void strike(int newVelocity, double weight) {
        velocity = newVelocity;
        double variation = parameters.target(Parameter.VARIATION);
        position = parameters.target(Parameter.PICK_POSITION) * (1 + POSITION_SPREAD * variation * random());
        force = FULL_FORCE * weight * strength(velocity) * (1 + STRENGTH_SPREAD * variation * random());
        octaves = HARDNESS_OCTAVES * parameters.target(Parameter.PICK_HARDNESS)
                - PALM_OCTAVES * parameters.target(Parameter.PALM)
                + OCTAVES_SPREAD * variation * random();
    }

    /** Like {@link #strike}, for the noise of a finger that lands on the string to damp it. */
    void dampWithFinger(double strength) {
        position = FINGER_POSITION;
        force = FULL_FORCE * strength;
        octaves = FINGER_OCTAVES;
        velocity = Dynamics.USUAL_VELOCITY;
    }

    /** The height of the last pluck's force pulse. */
    public double force() {
        return force;
    }

    /** How much stronger the last pluck is at a frequency than one of the default hardness at velocity 100. */
    public double hardnessGain(Instrument instrument, double note, double hz) {
        double noteHz = RealTimeMath.hertz(note);
        double played =
                lowpassGain(octaves - DEFAULT_OCTAVES + instrument.dynamics.octavesAt(velocity, note), noteHz, hz);
        double usual = lowpassGain(instrument.dynamics.octavesAt(Dynamics.USUAL_VELOCITY), noteHz, hz);
        return Math.min(MOST_HARDNESS_GAIN, played / usual);
    }

    /** The gain of the hardness filter, where its corner lies some octaves from that of the default hardness. */
    public static double lowpassGain(double octavesFromDefault, double noteHz, double hz) {
        double ratio = hz / (SOFTEST_HZ * RealTimeMath.exp2(DEFAULT_OCTAVES + octavesFromDefault) + 2 * noteHz);
        return 1 / (1 + ratio * ratio);
    }

    /** From -1 to 1. */
    private double random() {
        seed = seed * 6_364_136_223_846_793_005L + 1_442_695_040_888_963_407L;
        return (double) (seed >> 11) / (1L << 52);
    }

    void shape(LoopControl loop, Instrument instrument, double note, int waitFrames) {
        PluckCoefficients pluck = loop.string.pluck;
        double periodSamples = loop.tuning.periodSamples();
        double morph = parameters.target(Parameter.BODY);
        double depth = (1 - morph) * instrument.body.combDepth(position) + morph * instrument.morph.combDepth(position);

        // A comb adds to the power, so tables that were fitted without one are turned down as it deepens.
        double fitted = (instrument.body.pickPosition() > 0 ? 1 - morph : 0)
                + (instrument.morph.pickPosition() > 0 ? morph : 0);
        double evened = force / Math.sqrt(1 + fitted * depth * depth);
        int sourceFrames = PluckSource.choose(pluck, instrument.body, instrument.morph, morph, note, evened);
        pluck.combDepthQ30 = Formats.q30(depth);
        pluck.combDelay = (int) Math.max(1, Math.round(periodSamples * position));

        // The integrator leaks an octave below the fundamental, which keeps the comb's zero at DC.
        double leak = Math.PI / periodSamples;
        pluck.integratorPoleQ30 = Formats.q30(StrictMath.exp(-leak));

        // The corner is raised by the second partial's frequency, or a soft pick would not sound a high note at all.
        double cornerHz = SOFTEST_HZ * RealTimeMath.exp2(octaves + instrument.dynamics.octavesAt(velocity, note));
        double corner = 2 * Math.PI * (cornerHz / rateHz + 2 / periodSamples);
        pluck.hardnessPoleQ30 = Formats.q30(StrictMath.exp(-corner));
        pluck.length = sourceFrames + pluck.combDelay + (int) (RING_OUT / leak);
        pluck.position = -waitFrames;
    }
}
