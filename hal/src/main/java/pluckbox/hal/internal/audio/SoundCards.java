package pluckbox.hal.internal.audio;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import pluckbox.hal.AudioOutput;
import pluckbox.hal.internal.UnusableInputException;

/** Finds a sound card by its ALSA id, and opens it at the most bits that it takes. */
public final class SoundCards {
    /** The id of the system's own choice. */
    public static final String DEFAULT = "default";

    private static final int[] BITS = {32, 24, 16};

    private final List<Mixer> all;

    SoundCards(List<Mixer> all) {
        this.all = all;
    }

    /** The cards that are there now. */
    public static SoundCards ofSystem() {
        return new SoundCards(Arrays.stream(AudioSystem.getMixerInfo())
                .map(AudioSystem::getMixer)
                .toList());
    }

    /** The "Port" mixers of a card are only its volume controls. */
    private List<Mixer> having(Class<? extends DataLine> kind) {
        return all.stream()
                .filter(mixer -> mixer.isLineSupported(new DataLine.Info(kind, null)))
                .toList();
    }

    /**
     * Opens a card by its id ({@code sndrpihifiberry}), its ALSA address ({@code plughw:1,0}) or {@link #DEFAULT}.
     *
     * @throws UnusableInputException if there is no card of that id
     * @throws IOException if it cannot be opened, or there is no card at all to be the default
     */
    public AudioOutput open(String id, int rateHz, int bufferFrames) throws IOException {
        return open(SourceDataLine.class, id, rateHz, (line, format, name) -> {
            line.open(format, withTwoPeriods(bufferFrames) * format.getFrameSize());
            return new JavaSoundOutput(line, name);
        });
    }

    /** Opens a card's input in the same way. */
    public AudioInput openInput(String id, int rateHz, int bufferFrames) throws IOException {
        return open(TargetDataLine.class, id, rateHz, (line, format, name) -> {
            line.open(format, withTwoPeriods(bufferFrames) * format.getFrameSize());
            return new JavaSoundInput(line, name);
        });
    }

    /** Opens a line in a format, and wraps it. */
    private interface Starter<L, T> {
        T start(L line, AudioFormat format, String name) throws LineUnavailableException;
    }

    private <L extends DataLine, T> T open(Class<L> kind, String id, int rateHz, Starter<L, T> starter)
            throws IOException {
        boolean plays = kind == SourceDataLine.class;
        List<Mixer> matches = find(having(kind), id, plays);
        String refusal = "";
        for (Mixer mixer : matches) {
            for (int bits : BITS) {
                AudioFormat format = new AudioFormat(rateHz, bits, PcmPacker.CHANNELS, true, false);
                try {
                    return starter.start(
                            kind.cast(mixer.getLine(new DataLine.Info(kind, format))), format, name(mixer));
                } catch (LineUnavailableException | IllegalArgumentException e) {
                    refusal = String.valueOf(e.getMessage());
                }
            }
        }
        throw new IOException("the sound card " + name(matches.get(0)) + " would not " + (plays ? "play " : "record ")
                + rateHz + " Hz stereo; stop any program that holds it, or try another --rate (" + refusal + ")");
    }

    private static List<Mixer> find(List<Mixer> mixers, String id, boolean plays) throws IOException {
        // The first card is also listed as the default, which may lead through a software mixer and its delay.
        List<Mixer> matches = mixers.stream()
                .filter(mixer -> matches(mixer, id))
                .sorted(Comparator.comparing(mixer -> matches(mixer, DEFAULT)))
                .toList();
        if (matches.isEmpty() && id.equalsIgnoreCase(DEFAULT)) {
            matches = mixers;
            if (matches.isEmpty()) {
                throw new IOException(
                        plays
                                ? "no sound device was found; connect one, or use --audio null or file:OUT.wav"
                                : "no sound card has an input; connect one");
            }
        }
        if (matches.isEmpty()) {
            List<String> names = mixers.stream().map(SoundCards::name).toList();
            throw new UnusableInputException("there is no sound card '" + id + (plays ? "'; " : "' with an input; ")
                    + (names.isEmpty() ? "none was found" : "found " + String.join(", ", names))
                    + "; name one by its id" + (plays ? ", or use null or file:OUT.wav" : ""));
        }
        return matches;
    }

    /** Between 1,024 and 2,048 frames JavaSound may give ALSA a single period, which always runs dry. */
    private static int withTwoPeriods(int frames) {
        return frames > 1_024 ? Math.max(frames, 2_048) : frames;
    }

    /** Mixers are named like {@code Headphones [plughw:0,0]}, and the default one like {@code Headphones [default]}. */
    private static boolean matches(Mixer mixer, String id) {
        String name = name(mixer).toLowerCase(Locale.ROOT);
        String wanted = id.toLowerCase(Locale.ROOT);
        boolean byCard = name.startsWith(wanted + " [");
        return name.equals(wanted)
                || byCard
                || name.endsWith("[" + wanted + "]")
                || name.endsWith("[plug" + wanted + "]");
    }

    private static String name(Mixer mixer) {
        return mixer.getMixerInfo().getName().strip();
    }
}
