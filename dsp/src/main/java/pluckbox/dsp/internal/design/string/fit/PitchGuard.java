package pluckbox.dsp.internal.design.string.fit;

import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Keeps a note in tune. A low mode that rings just beside its fundamental pulls the pitch, and is struck more softly. */
final class PitchGuard {
    private static final double MOST_CENTS = 0.5;

    /** Pitch is judged from this time on, over at least this long and this many periods. */
    private static final double FROM_SECONDS = 0.15;

    private static final double LEAST_SECONDS = 0.2;
    private static final double PERIODS = 32;

    private PitchGuard() {}

    /** A tone of relative amplitude a, df away, moves a spectral peak by about a df while it lies under the same lobe. */
    static NoteModel apply(NoteModel note, SharedBody body) {
        double hz = note.partials().hz(0);
        double seconds = Math.max(LEAST_SECONDS, PERIODS / hz);
        double middle = FROM_SECONDS + seconds / 2;
        StringCurves.Point string = note.point();
        double left = (1 - string.afterShare()) * fall(middle, string.decay())
                + string.afterShare() * fall(middle, string.afterDecay());
        double fundamental = left
                * RealTimeMath.gainOfDecibels(note.tableDb()[0])
                * Math.sqrt(2 * note.partials().enginePower(0, body.hardnessOctaves(), body.resonators()));
        double[] strike = note.strikeDb().clone();
        for (int i = 0; i < body.modes().size(); i++) {
            Wood.LowMode mode = body.modes().get(i);
            double awayHz = Math.abs(mode.hz() - hz);
            double lobe = StrictMath.exp(-awayHz * seconds * awayHz * seconds / 3);
            double amplitude = RealTimeMath.gainOfDecibels(strike[Wood.MODES + i]) * fall(middle, mode.seconds());
            double cents = 1_200 / RealTimeMath.LN_2 * amplitude / fundamental * lobe * awayHz / hz;
            strike[Wood.MODES + i] -= 20 * StrictMath.log10(Math.max(1, cents / MOST_CENTS));
        }
        return new NoteModel(note.partials(), note.stiffness(), note.tableDb(), strike, note.string());
    }

    private static double fall(double seconds, double decaySeconds) {
        return StrictMath.exp(-RealTimeMath.LN_1000 * seconds / decaySeconds);
    }
}
