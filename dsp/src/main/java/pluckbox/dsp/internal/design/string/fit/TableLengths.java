package pluckbox.dsp.internal.design.string.fit;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.string.Envelope;
import pluckbox.dsp.internal.design.string.EnvelopeFigures;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.Voices;

/** Decides which notes have a table, and shares the instrument's samples among them. */
final class TableLengths {
    /** In periods. Predicted levels are smoother than recorded ones, and need less. */
    private static final double RECORDED_PERIODS = 2;

    private static final double PREDICTED_PERIODS = 1.1;

    /** Beyond the recordings, tables lie this many semitones apart. */
    private static final int STEP_BELOW = 6;

    private static final int STEP_ABOVE = 3;
    private static final int MOST_SAMPLES_BELOW = 384;
    private static final int LEAST_SAMPLES = 48;

    /** 32 KiB, less the figures that an instrument has once, and its dynamics. */
    private static final int MOST_BYTES = 30_800;

    /** Besides its samples, a note with a table has a header, a strike, and a row of the preset's strings. */
    private static final int BYTES_PER_NOTE = 150;

    private TableLengths() {}

    /** The samples for each note that has a table; {@code keys} are the recorded ones, and rise. */
    static SortedMap<Integer, Integer> of(int[] keys) {
        for (double scale = 1; ; scale *= 0.97) {
            SortedMap<Integer, Integer> lengths = scaled(keys, scale);
            int samples = lengths.values().stream().mapToInt(length -> length).sum();
            if (samples <= EnvelopeFigures.MOST_SAMPLES_IN_ALL
                    && Short.BYTES * samples + BYTES_PER_NOTE * lengths.size() <= MOST_BYTES) {
                return lengths;
            }
        }
    }

    private static SortedMap<Integer, Integer> scaled(int[] keys, double scale) {
        int lowest = keys[0];
        int highest = keys[keys.length - 1];
        SortedMap<Integer, Integer> lengths = new TreeMap<>();
        for (int note = Voices.LOWEST_NOTE; note <= Voices.HIGHEST_NOTE; note++) {
            double period = Knock.RATE_HZ / RealTimeMath.hertz(note);
            double predicted = scale * Math.min(Envelope.MOST_SAMPLES, PREDICTED_PERIODS * period);
            if (Arrays.binarySearch(keys, note) >= 0) {
                lengths.put(note, bounded(Math.min(Math.sqrt(scale), 2 * scale) * RECORDED_PERIODS * period));
            } else if (note < lowest && (lowest - note) % STEP_BELOW == 1 && lowest - note < 3 * STEP_BELOW) {
                lengths.put(note, bounded(Math.min(predicted, scale * MOST_SAMPLES_BELOW)));
            } else if (note > lowest && (note < highest || (note - highest) % STEP_ABOVE == 1)) {
                lengths.put(note, bounded(predicted));
            }
        }
        return lengths;
    }

    private static int bounded(double samples) {
        return (int) RealTimeMath.clamp(samples, LEAST_SAMPLES, Envelope.MOST_SAMPLES);
    }
}
