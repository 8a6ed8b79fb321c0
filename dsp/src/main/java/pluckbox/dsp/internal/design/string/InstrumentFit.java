package pluckbox.dsp.internal.design.string;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.Instrument;

/**
 * An instrument from recorded notes. Each note's envelope is found by playing it on the real engine and correcting
 * what differs, which takes the pick, the comb, the resonators and the table's window into account at once.
 */
public record InstrumentFit(Patch patch, EnvelopeFigures figures) {
    /** Near enough to the bridge for the comb to spare the first partials, which the envelope sets one by one. */
    private static final double PICK_POSITION = 0.135;

    private static final int ROUNDS = 7;
    private static final double MOST_STEP_DB = 15;

    /** No point lies further below its higher neighbour; a deeper hole would be another note's missing partial. */
    private static final double DEEPEST_DB = 24;

    /** A band that dies too soon must not make up for it with a harsh attack. */
    private static final double MOST_OVERSHOOT_DB = 5;

    /** The knock is heard in the first frames only. */
    private static final int KNOCK_FRAMES = 3;

    /** The notes must be in rising order, and of different keys. */
    public static InstrumentFit of(String name, List<RecordedNote> notes) {
        int[] guessed = Between.notes(notes.stream().mapToInt(RecordedNote::key).toArray());
        List<StringCurves.Point> points = notes.stream().map(DecayFit::of).toList();
        StringCurves curves = new StringCurves(Stream.concat(
                        points.stream(), Arrays.stream(guessed).mapToObj(note -> Between.strings(points, note)))
                .toList());
        Patch planes = Patch.named(name)
                .withStrings(curves)
                .with(Parameter.PICK_POSITION, PICK_POSITION)
                .with(Parameter.STIFFNESS, 1)
                .with(Parameter.POLARISATION, 1);
        Patch strings = planes.with(
                Parameter.DECAY,
                RealTimeMath.clamp(Instrument.pivotSeconds(planes), Parameter.DECAY.min(), Parameter.DECAY.max()));
        List<Mode> modes = SharedModes.of(notes);
        List<Envelope> envelopes =
                notes.stream().map(note -> envelope(note, strings, modes)).toList();
        EnvelopeFigures figures = new EnvelopeFigures(
                modes,
                Stream.concat(
                                envelopes.stream(),
                                Arrays.stream(guessed).mapToObj(note -> Between.envelope(envelopes, note)))
                        .sorted(Comparator.comparingInt(Envelope::note))
                        .toList());
        Patch patch = strings.withBody(figures.body())
                .with(Parameter.WIDTH, 0.4)
                .with(Parameter.PITCH_RISE, 6)
                .with(Parameter.RELEASE_NOISE, 0.25)
                .with(Parameter.VARIATION, 0.3);
        return new InstrumentFit(patch.withBody(Loudness.levelled(patch)), figures);
    }

    private static Envelope envelope(RecordedNote note, Patch strings, List<Mode> modes) {
        PartialGrid wanted = note.grid();
        double[] hz = IntStream.range(0, wanted.levels().length)
                .mapToDouble(band -> wanted.centre(band) * RealTimeMath.hertz(note.key()))
                .toArray();
        double[] decibels = new double[hz.length];
        for (int round = 0; round < ROUNDS; round++) {
            Body body = new EnvelopeFigures(
                            modes, List.of(new Envelope(note.key(), Envelope.usualSamples(note.key()), hz, decibels)))
                    .body();
            double[] sound =
                    Loudness.play(strings.withBody(body).with(Parameter.VOLUME, -20), note.key(), note.seconds() + 0.1);
            PartialGrid model = note.gridOf(sound);
            double offset = wanted.offsetOf(model);
            double level = Loudness.TARGET_DB - 20 - Loudness.of(sound);
            double share = round == 0 ? 1 : 0.8;
            Arrays.setAll(
                    decibels,
                    band -> decibels[band]
                            + level
                            + share
                                    * RealTimeMath.clamp(
                                            lack(note, model, band, offset), -2 * MOST_STEP_DB, MOST_STEP_DB));
            for (int band = 0; band < hz.length; band++) {
                double neighbour =
                        Math.max(decibels[Math.max(0, band - 1)], decibels[Math.min(hz.length - 1, band + 1)]);
                decibels[band] = Math.max(decibels[band], neighbour - DEEPEST_DB);
            }
        }
        return new Envelope(note.key(), Envelope.usualSamples(note.key()), hz, decibels);
    }

    /** What a band lacks: over the frames in which it is heard, or in the attack if it is heard nowhere else. */
    private static double lack(RecordedNote note, PartialGrid model, int band, double offset) {
        double[] measured = note.grid().levels()[band];
        double[] played = model.levels()[band];
        double floor = note.floors()[band];
        if (band < note.grid().firstGroup()) {
            return Signals.median(IntStream.range(0, Math.min(KNOCK_FRAMES, measured.length))
                    .mapToDouble(frame -> measured[frame] - played[frame] - offset)
                    .toArray());
        }
        double start = (measured[0] - played[0] + measured[1] - played[1]) / 2 - offset;
        return Math.min(
                Math.max(start, measured[1] - played[1] - offset) + MOST_OVERSHOOT_DB,
                Signals.median(IntStream.range(0, measured.length)
                        .filter(frame -> frame < 2 || Math.max(measured[frame], played[frame] + offset) > floor)
                        .mapToDouble(frame -> frame < 2
                                ? measured[frame] - played[frame] - offset
                                : Math.max(floor, measured[frame]) - Math.max(floor, played[frame] + offset))
                        .toArray()));
    }
}
