package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Emphasis;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.NoiseBurst;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.PluckCoefficients;

/** Points a pluck at its tables, or at a burst. Minimum-phase tables line up in time, so their mix has no holes. */
public final class PluckSource {
    private PluckSource() {}

    /** Mixes a body's two nearest tables with {@code morph} of the other body's, and returns the frames they last. */
    public static int choose(PluckCoefficients pluck, Body body, Body other, double morph, double note, double force) {
        NoiseBurst burst = body.burst();
        Emphasis emphasis = burst == null ? body.tables()[0].emphasis() : Emphasis.NONE;
        pluck.burst = burst;
        pluck.rateHz = body.rateHz();
        pluck.emphasisLowQ30 = Formats.q30(emphasis.low());
        pluck.emphasisHighQ30 = Formats.q30(emphasis.high());
        pluck.tableCount = 0;
        if (burst != null) {
            pluck.gainsQ24[0] = PluckCoefficients.gainQ24(force * body.gainAt(note) * burst.scaleAt(body.rateHz()));
            return burst.frames(body.rateHz());
        }
        add(pluck, body, note, force * (1 - morph));
        add(pluck, other, note, force * morph);
        int frames = 0;
        for (int i = 0; i < pluck.tableCount; i++) {
            frames = Math.max(frames, pluck.tablesQ15[i].length);
        }
        return frames;
    }

    private static void add(PluckCoefficients pluck, Body body, double note, double force) {
        ExcitationTable[] tables = body.tables();
        int index = 0;
        while (index + 1 < tables.length && tables[index + 1].note() <= note) {
            index++;
        }
        ExcitationTable lower = tables[index];
        ExcitationTable upper = tables[Math.min(index + 1, tables.length - 1)];
        double span = upper.note() - lower.note();
        double share = span == 0 ? 0 : Math.max(0, note - lower.note()) / span;
        add(pluck, lower, force * body.gainAt(note) * (1 - share));
        add(pluck, upper, force * body.gainAt(note) * share);
    }

    private static void add(PluckCoefficients pluck, ExcitationTable table, double gain) {
        if (gain > 0) {
            pluck.tablesQ15[pluck.tableCount] = table.samplesQ15();
            pluck.gainsQ24[pluck.tableCount++] = PluckCoefficients.gainQ24(gain * table.scale());
        }
    }
}
