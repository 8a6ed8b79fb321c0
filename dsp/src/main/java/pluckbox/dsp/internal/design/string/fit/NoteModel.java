package pluckbox.dsp.internal.design.string.fit;

import java.util.Arrays;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.string.Envelope;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * All that is one note's own in an instrument.
 *
 * @param tableDb the table's gain at each group of partials
 * @param strikeDb laid out like a {@link Wood.Strike}
 * @param string see {@link StringUnknowns}
 */
record NoteModel(Partials partials, double stiffness, double[] tableDb, double[] strikeDb, double[] string) {
    static final double LEAST_DB = -90;
    static final double MOST_TABLE_DB = 60;
    private static final double MOST_STRIKE_DB = 22;

    int key() {
        return partials.key();
    }

    StringCurves.Point point() {
        return StringUnknowns.point(key(), string, stiffness);
    }

    Envelope envelope(int samples) {
        return new Envelope(key(), samples, partials.groupHz(), tableDb);
    }

    /** Levels come first, for the groups of partials and then for the strike, and then the string's figures. */
    int unknowns() {
        return levels() + string.length;
    }

    int levels() {
        return tableDb.length + strikeDb.length;
    }

    NoteModel louder(double decibels) {
        return new NoteModel(
                partials,
                stiffness,
                Arrays.stream(tableDb).map(level -> level + decibels).toArray(),
                Arrays.stream(strikeDb).map(level -> level + decibels).toArray(),
                string);
    }

    NoteModel withLouderAttack(double decibels) {
        double[] steps = new double[unknowns()];
        Arrays.fill(steps, tableDb.length + Wood.ATTACK, tableDb.length + Wood.RING, decibels);
        return moved(steps);
    }

    /** A copy with a step added to each unknown, within its bounds. */
    NoteModel moved(double[] steps) {
        double[] table = new double[tableDb.length];
        double[] strike = new double[strikeDb.length];
        double[] logs = new double[string.length];
        Arrays.setAll(table, i -> RealTimeMath.clamp(tableDb[i] + steps[i], LEAST_DB, MOST_TABLE_DB));
        Arrays.setAll(strike, i -> RealTimeMath.clamp(strikeDb[i] + steps[table.length + i], LEAST_DB, MOST_STRIKE_DB));
        Arrays.setAll(logs, i -> StringUnknowns.bounded(i, string[i] + steps[levels() + i]));
        return new NoteModel(partials, stiffness, table, strike, logs);
    }
}
