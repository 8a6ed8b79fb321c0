package pluckbox.firmware.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import pluckbox.dsp.internal.math.Resampler;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.hal.internal.soundfile.AudioFile;

/** Writes MIDI files and reads WAV files with the JDK's code, not ours. */
public final class Media {
    private Media() {}

    /** Each event is milliseconds, a status and two data bytes. */
    public static Path midi(Path path, int[]... events) throws IOException, InvalidMidiDataException {
        Sequence sequence = new Sequence(Sequence.PPQ, 500);
        Track track = sequence.createTrack();
        for (int[] event : events) {
            track.add(new MidiEvent(new ShortMessage(event[1], event[2], event[3]), event[0]));
        }
        MidiSystem.write(sequence, 0, path.toFile());
        return path;
    }

    public static double[] left(Path wav) throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream in = AudioSystem.getAudioInputStream(wav.toFile())) {
            return left(
                    in.readAllBytes(),
                    in.getFormat().getSampleSizeInBits() / 8,
                    in.getFormat().getChannels());
        }
    }

    /** A recording's first channel at 48 kHz, from its onset, with nothing else done to it. */
    public static double[] fromOnset(Path path) throws IOException {
        AudioFile file = AudioFile.open(path);
        float[] samples = file.channel(0);
        double[] x = IntStream.range(0, Math.min(samples.length, 5 * file.rateHz()))
                .mapToDouble(n -> samples[n])
                .toArray();
        return Yardstick.fromOnset(new Resampler(40).impulseResponse(x, file.rateHz(), 48_000), 48_000);
    }

    public static double[] left(byte[] pcm, int sampleBytes, int channels) {
        double[] x = new double[pcm.length / sampleBytes / channels];
        Arrays.setAll(x, frame -> {
            int sample = 0;
            for (int b = 0; b < sampleBytes; b++) {
                sample |= (pcm[frame * channels * sampleBytes + b] & 0xFF) << (32 - 8 * (sampleBytes - b));
            }
            return sample / 0x1p31;
        });
        return x;
    }
}
