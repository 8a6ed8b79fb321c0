package pluckbox.firmware.released;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import pluckbox.config.Presets;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.testing.Likeness;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

/** Renders sounds with the command line, and keeps the level, pitch and spectrogram of each as text. */
final class SoundFacts {
    static final int RATE = Likeness.RATE;
    private static final double MOST_DB = 1.5;
    private static final double MOST_CENTS = 3;
    private static final int SLOT_MILLIS = 1_700;
    private static final int[] NOTES = {40, 57, 76};
    private static final int[] VELOCITIES = {100, 60, 120};

    /** A band's level is one character: {@code ~} for the highest, down to {@code !} for the floor and below. */
    private static final double DB_PER_CHARACTER = Likeness.FLOOR_DB / ('~' - '!');

    private final Map<String, String> facts = new LinkedHashMap<>();
    private final Release release;
    private final Path scratch;
    private final Path notes;

    SoundFacts(Release release, Path scratch) throws Exception {
        this.release = release;
        this.scratch = scratch;
        List<int[]> events = new ArrayList<>();
        for (int i = 0; i < NOTES.length; i++) {
            events.add(new int[] {i * SLOT_MILLIS, 0x90, NOTES[i], VELOCITIES[i]});
            events.add(new int[] {(i + 1) * SLOT_MILLIS - 100, 0x80, NOTES[i], 0});
            events.add(new int[] {(i + 1) * SLOT_MILLIS - 90, 0xB0, 120, 0});
        }
        notes = Media.midi(scratch.resolve("notes.mid"), events.toArray(int[][]::new));
    }

    /** Three notes; and what it makes of an input, if it uses one. */
    void preset(String name, Path file) throws Exception {
        Patch patch = Presets.load(file.toString());
        notes(name, patch.get(Parameter.HARMONIC), "--preset", file);
        if (patch.get(Parameter.INPUT_MODE) > 0) {
            double[][] sound = render("render", "--input", input(), "--preset", file, "--bits", 32, "--tail", 0);
            measure(name + " input", sound[0], sound[1]);
        }
    }

    void notes(String name, double harmonic, Object... options) throws Exception {
        List<Object> words = new ArrayList<>(List.of("render", notes, "--bits", 32, "--tail", 0));
        words.addAll(List.of(options));
        double[][] sound = render(words.toArray());
        for (int i = 0; i < NOTES.length; i++) {
            int from = i * SLOT_MILLIS * (RATE / 1_000);
            int to = from + (SLOT_MILLIS - 100) * (RATE / 1_000);
            double[] left = Arrays.copyOfRange(sound[0], from, to);
            String key = name + " note " + NOTES[i];
            measure(key, left, Arrays.copyOfRange(sound[1], from, to));
            facts.put(key + " cents", text(Yardstick.cents(left, RATE, harmonic * Yardstick.hertz(NOTES[i]))));
        }
    }

    /** A body's impulse response at a low and a high note, with no string. */
    void response(String name, Path body) throws Exception {
        for (int note : new int[] {40, 76}) {
            double[] response = Arrays.copyOf(render("body", "render", body, "--note", note)[0], 2 * RATE);
            facts.put(name + " response " + note + " level", text(decibels(response)));
            facts.put(name + " response " + note + " bands", bands(response));
        }
    }

    /** Runs a command that writes a WAV file, and returns its channels. */
    double[][] render(Object... words) throws Exception {
        Path wav = scratch.resolve("out.wav");
        List<Object> all = new ArrayList<>(List.of(words));
        all.addAll(List.of("-o", wav));
        Run.ok(all.toArray());
        try (AudioInputStream in = AudioSystem.getAudioInputStream(wav.toFile())) {
            byte[] pcm = in.readAllBytes();
            int bytes = in.getFormat().getSampleSizeInBits() / 8;
            double[][] channels = new double[in.getFormat().getChannels()][];
            Arrays.setAll(
                    channels,
                    c -> Media.left(
                            Arrays.copyOfRange(pcm, c * bytes, pcm.length + c * bytes), bytes, channels.length));
            return channels;
        }
    }

    /** A decaying sawtooth wave on D3. */
    private Path input() throws IOException {
        int frames = 2 * RATE;
        ByteBuffer pcm = ByteBuffer.allocate(2 * frames);
        for (int n = 0; n < frames; n++) {
            double seconds = (double) n / RATE;
            pcm.putShort((short) (8_000 * (seconds * Yardstick.hertz(50) % 1 - 0.5) * Math.exp(-3 * seconds)));
        }
        Path wav = scratch.resolve("input.wav");
        AudioFormat format = new AudioFormat(RATE, 16, 1, true, true);
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(pcm.array()), format, frames),
                AudioFileFormat.Type.WAVE,
                wav.toFile());
        return wav;
    }

    private void measure(String key, double[] left, double[] right) {
        facts.put(key + " left level", text(decibels(left)));
        facts.put(key + " right level", text(decibels(right)));
        facts.put(key + " bands", bands(left));
    }

    static double decibels(double[] x) {
        return Yardstick.decibels(Math.sqrt(Arrays.stream(x).map(v -> v * v).sum() / x.length));
    }

    static String text(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    /** Today's levels are not cut at the floor, since matching the gain may lift them above the release's floor. */
    private String bands(double[] x) {
        double[] aligned = Likeness.aligned(x);
        int lowest = release.recording() ? '!' : 1;
        return Likeness.VIEWS.stream()
                .map(view -> {
                    double[] levels = Likeness.bandLevels(aligned, view);
                    double top = Arrays.stream(levels).max().orElseThrow();
                    StringBuilder characters = new StringBuilder();
                    for (double level : levels) {
                        int code = (int) Math.max(lowest, '~' + Math.round((level - top) / DB_PER_CHARACTER));
                        characters.append((char) (code < '!' ? code + 0x100 : code));
                    }
                    return characters.toString();
                })
                .collect(Collectors.joining(" "));
    }

    private static double[] levels(String characters) {
        return characters
                .chars()
                .mapToDouble(c -> ((c & 0xFF) - '~') * DB_PER_CHARACTER)
                .toArray();
    }

    void hold(String topic) throws IOException {
        release.hold(topic, facts, SoundFacts::fault);
    }

    private static Optional<String> fault(String key, String released, String today) {
        if (!key.endsWith(" bands")) {
            return Release.unlessWithin(key.endsWith(" cents") ? MOST_CENTS : MOST_DB, released, today);
        }
        String[] before = released.split(" ", -1);
        String[] now = today.split(" ", -1);
        double distance = 0;
        for (int view = 0; view < before.length; view++) {
            // Bands that were cut at the floor are put well below it, so that they do not count as heard.
            double[] recorded = Arrays.stream(levels(before[view]))
                    .map(level -> level < DB_PER_CHARACTER / 2 - Likeness.FLOOR_DB ? -2 * Likeness.FLOOR_DB : level)
                    .toArray();
            distance += Likeness.distance(recorded, levels(now[view])) / before.length;
        }
        return distance <= MOST_DB
                ? Optional.empty()
                : Optional.of("the spectrogram is " + text(distance) + " dB away");
    }
}
