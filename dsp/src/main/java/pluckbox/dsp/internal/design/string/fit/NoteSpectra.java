package pluckbox.dsp.internal.design.string.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;

/**
 * What is compared of a note, recorded or played. Powers are relative to {@code power}.
 *
 * @param cells one array for each {@link View}, and last the power between the partials in {@link #OCTAVES} octaves
 * @param power the mean square of the first half second
 * @param crestDb the highest sample of the first 50 ms over their RMS
 * @param onset the sample at which the note first reaches a fifth of its peak
 */
public record NoteSpectra(float[][] cells, double power, double crestDb, int onset) {
    /** The index of the powers between the partials, which lie in octaves up from {@link #LOWEST_OCTAVE_HZ}. */
    static final int VALLEYS = 3;

    static final int OCTAVES = 7;
    static final double LOWEST_OCTAVE_HZ = 125;
    static final double VALLEY_FLOOR = 1e-7;

    /** The views start this many samples before the onset. */
    static final int LEAD = 240;

    /** How much of a note the views read. */
    static final double SECONDS = 1.65;

    private static final double FLOOR_DB = 55;
    private static final double LOUD_DB = 30;

    /** A low quantile of an octave's bins passes over the partials. Of noise, this one is 0.43 of the mean. */
    private static final double QUANTILE = 0.35;

    private static final double[][] PLACES_IN_TUNE =
            Stream.of(View.values()).map(view -> view.places(1)).toArray(double[][]::new);

    /** Measures the first {@code seconds} of a note that is sharp of {@code hz} by a ratio, as if it were in tune. */
    static NoteSpectra of(double[] sound, double hz, double sharpness, double seconds) {
        return measure(sound, note -> {
            float[][] cells = new float[VALLEYS + 1][];
            for (View view : View.values()) {
                int index = view.ordinal();
                double[] places = sharpness == 1 ? PLACES_IN_TUNE[index] : view.places(sharpness);
                cells[index] = view.cells(note, places, view.frames(seconds));
            }
            cells[VALLEYS] = valleys(note, valleyFrame(hz));
            return cells;
        });
    }

    /** Measures only {@link View#ATTACK} and the crest factor, of a note that is in tune. */
    static NoteSpectra ofAttack(double[] sound) {
        View view = View.ATTACK;
        return measure(sound, note -> new float[][] {view.cells(note, PLACES_IN_TUNE[0], view.frames(view.seconds))});
    }

    private static NoteSpectra measure(double[] sound, Function<double[], float[][]> cellsOf) {
        int onset = onsetOf(sound);
        double[] note = new double[sound.length - onset + LEAD];
        int missing = Math.max(0, LEAD - onset);
        System.arraycopy(sound, onset - LEAD + missing, note, missing, note.length - missing);
        int half = Math.min(note.length, Knock.RATE_HZ / 2);
        double power = Signals.energy(note, 0, half) / half + Double.MIN_NORMAL;
        double gain = 1 / Math.sqrt(power);
        Arrays.setAll(note, n -> gain * note[n]);
        double[] attack = Arrays.copyOfRange(note, LEAD, LEAD + Knock.RATE_HZ / 20);
        double peak = Signals.peak(attack);
        double crestDb = Signals.decibels(peak * peak * attack.length / Signals.energy(attack, 0, attack.length));
        return new NoteSpectra(cellsOf.apply(note), power, crestDb, onset);
    }

    private static int onsetOf(double[] sound) {
        double peak = 0;
        for (double sample : sound) {
            peak = Math.max(peak, Math.abs(sample));
        }
        int onset = 0;
        while (Math.abs(sound[onset]) < 0.2 * peak) {
            onset++;
        }
        return onset;
    }

    /** Long enough to show what lies between the partials. */
    static int valleyFrame(double hz) {
        return hz > 150 ? 4_096 : 8_192;
    }

    private static float[] valleys(double[] note, int frame) {
        double[] power = View.binPowers(note, LEAD, Signals.hann(frame), frame);
        float[] valleys = new float[OCTAVES];
        for (int octave = 0; octave < OCTAVES; octave++) {
            double lowest = LOWEST_OCTAVE_HZ * (1 << octave) * frame / Knock.RATE_HZ;
            double[] bins = Arrays.copyOfRange(power, (int) Math.ceil(lowest), (int) Math.ceil(2 * lowest));
            Arrays.sort(bins);
            valleys[octave] = (float) (Signals.between(bins, QUANTILE * (bins.length - 1)) / 0.43 * bins.length);
        }
        return valleys;
    }

    /** The mean in dB of some takes of a note, for as long as the shortest lasts. */
    static NoteSpectra mean(List<NoteSpectra> takes) {
        float[][] cells = new float[VALLEYS + 1][];
        for (int view = 0; view < cells.length; view++) {
            int index = view;
            int length = takes.stream()
                    .mapToInt(take -> take.cells[index].length)
                    .min()
                    .orElseThrow();
            cells[view] = new float[length];
            for (int cell = 0; cell < length; cell++) {
                double sum = 0;
                for (NoteSpectra take : takes) {
                    sum += StrictMath.log(take.cells[view][cell] + 1e-20);
                }
                cells[view][cell] = (float) StrictMath.exp(sum / takes.size());
            }
        }
        double crestDb =
                takes.stream().mapToDouble(NoteSpectra::crestDb).average().orElseThrow();
        return new NoteSpectra(cells, takes.get(0).power, crestDb, takes.get(0).onset);
    }

    /** The spectrogram distance in dB: the mean over the views, each with its gain matched and a floor 55 dB down. */
    double distance(NoteSpectra model) {
        return Stream.of(View.values())
                .mapToDouble(view -> distance(model, view))
                .average()
                .orElseThrow();
    }

    double distance(NoteSpectra model, View view) {
        int count = Math.min(cells[view.ordinal()].length, model.cells[view.ordinal()].length);
        double[] wanted = judgedDecibels(view, count);
        double[] played = model.judgedDecibels(view, count);
        double top = Arrays.stream(wanted).max().orElseThrow();
        double floor = top - FLOOR_DB;
        double gain = Signals.median(IntStream.range(0, wanted.length)
                .filter(i -> wanted[i] > top - LOUD_DB)
                .mapToDouble(i -> wanted[i] - played[i])
                .toArray());
        return IntStream.range(0, wanted.length)
                .filter(i -> Math.max(wanted[i], played[i] + gain) > floor)
                .mapToDouble(i -> Math.abs(Math.max(wanted[i], floor) - Math.max(played[i] + gain, floor)))
                .average()
                .orElseThrow();
    }

    private double[] judgedDecibels(View view, int count) {
        return IntStream.range(0, count)
                .filter(cell -> cell % view.bands < view.judgedBands)
                .mapToDouble(cell -> Signals.decibels(cells[view.ordinal()][cell]))
                .toArray();
    }

    /** The mean difference in dB of what lies between the partials, from 250 Hz to 8 kHz. */
    double woodError(NoteSpectra model) {
        return IntStream.range(1, OCTAVES - 1)
                .mapToDouble(octave -> Math.abs(Signals.decibels(Math.max(VALLEY_FLOOR, cells[VALLEYS][octave])
                        / Math.max(VALLEY_FLOOR, model.cells[VALLEYS][octave]))))
                .average()
                .orElseThrow();
    }
}
