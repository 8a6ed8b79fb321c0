package pluckbox.dsp.internal.control;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Emphasis;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.NoiseBurst;
import pluckbox.dsp.internal.signal.Formats;
import pluckbox.dsp.internal.signal.PluckCoefficients;
import pluckbox.dsp.internal.signal.RealTimeMath;

/** Turns a note and its velocity into the coefficients of a pluck. */
final class Pick {
    /** The height of the force pulse at velocity 127; it leaves room for a chord below the limiter's knee. */
    private static final double FULL_FORCE = 0.42;

    /** The hardness filter's corner at hardness 0 and velocity 100, and the octaves that each of them adds. */
    private static final double SOFTEST_HZ = 700;

    private static final double HARDNESS_OCTAVES = 4.5;
    private static final double VELOCITY_OCTAVES = 2.5;

    /** After this many time constants the filters' tails are 140 dB down. */
    private static final double RING_OUT = 16;

    private final int rateHz;
    private final SmoothedParameters parameters;

    Pick(int rateHz, SmoothedParameters parameters) {
        this.rateHz = rateHz;
        this.parameters = parameters;
    }

    /** The usual square law, lifted so that velocity 1 is about 36 dB down and still heard. */
    static double strength(int velocity) {
        double lifted = (velocity + 17) / 144.0;
        return lifted * lifted;
    }

    void shape(PluckCoefficients pluck, Body body, int note, int velocity, double periodSamples) {
        int sourceFrames = chooseSource(pluck, body, note, FULL_FORCE * strength(velocity));
        pluck.combDelay = (int) Math.max(1, Math.round(periodSamples * parameters.target(Parameter.PICK_POSITION)));

        // The integrator leaks an octave below the fundamental, which keeps the comb's zero at DC.
        double leak = Math.PI / periodSamples;
        pluck.integratorPoleQ30 = Formats.q30(StrictMath.exp(-leak));

        // The corner rides on the second partial, or a soft pick would not sound a high note at all.
        double octaves = HARDNESS_OCTAVES * parameters.target(Parameter.PICK_HARDNESS)
                + VELOCITY_OCTAVES * (velocity - 100) / 127;
        double corner = 2 * Math.PI * (SOFTEST_HZ * RealTimeMath.exp2(octaves) / rateHz + 2 / periodSamples);
        pluck.hardnessPoleQ30 = Formats.q30(StrictMath.exp(-corner));

        pluck.length = sourceFrames + pluck.combDelay + (int) (RING_OUT / leak);
        pluck.position = 0;
    }

    /** Points a pluck at the body's tables or its burst, and returns how many frames they last. */
    static int chooseSource(PluckCoefficients pluck, Body body, int note, double force) {
        NoiseBurst burst = body.burst();
        Emphasis emphasis = burst == null ? body.tables()[0].emphasis() : Emphasis.NONE;
        pluck.burst = burst;
        pluck.rateHz = body.rateHz();
        pluck.emphasisLowQ30 = Formats.q30(emphasis.low());
        pluck.emphasisHighQ30 = Formats.q30(emphasis.high());
        if (burst == null) {
            mixTables(pluck, body.tables(), note, force);
            return Math.max(pluck.lowerTableQ15.length, pluck.upperTableQ15.length);
        }
        pluck.upperTableQ15 = PluckCoefficients.NO_TABLE;
        pluck.lowerGainQ28 = Formats.q28(force * burst.scaleAt(body.rateHz()));
        return burst.frames(body.rateHz());
    }

    /** Minimum-phase tables line up in time, so their plain mix has no comb-like holes. */
    private static void mixTables(PluckCoefficients pluck, ExcitationTable[] tables, int note, double force) {
        int index = 0;
        while (index + 1 < tables.length && tables[index + 1].note() <= note) {
            index++;
        }
        ExcitationTable lower = tables[index];
        ExcitationTable upper = tables[Math.min(index + 1, tables.length - 1)];
        double span = upper.note() - lower.note();
        double share = span == 0 ? 0 : Math.max(0, note - lower.note()) / span;
        pluck.lowerTableQ15 = lower.samplesQ15();
        pluck.upperTableQ15 = upper.samplesQ15();
        pluck.lowerGainQ28 = Formats.q28(force * lower.scale() * (1 - share));
        pluck.upperGainQ28 = Formats.q28(force * upper.scale() * share);
    }
}
