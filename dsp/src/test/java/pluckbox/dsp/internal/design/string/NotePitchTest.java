package pluckbox.dsp.internal.design.string;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.take.Track;
import pluckbox.dsp.internal.math.Resampler;
import pluckbox.dsp.testing.Yardstick;

class NotePitchTest {
    /** Stiff strings with noise 60 dB down, whose fundamental has the given part of its usual level. */
    static float[] notes(double seconds, double fundamental, double... notes) {
        Random random = new Random(1);
        double[] x = random.doubles((int) (seconds * 44_100), -1e-3, 1e-3).toArray();
        for (double note : notes) {
            NotePitch pitch = new NotePitch(Yardstick.hertz(note), 1e-4);
            for (int k = 1; pitch.partialHz(k) < 7_000 && k < 40; k++) {
                double hz = pitch.partialHz(k);
                double level = 0.2 / k * (k == 1 ? fundamental : 1);
                double rate = 6.9 / 4 + 6.9 / 0.6 * hz * hz / 16e6;
                double phase = 6 * random.nextDouble();
                for (int n = 441; n < x.length; n++) {
                    x[n] += level * Math.exp(-rate * n / 44_100) * Math.sin(2 * Math.PI * hz * n / 44_100 + phase);
                }
            }
        }
        float[] samples = new float[x.length];
        IntStream.range(0, x.length).forEach(n -> samples[n] = (float) x[n]);
        return samples;
    }

    private static NotePitch pitchOf(float[] samples) {
        double[] sound = Track.of(samples, 44_100).read(0, samples.length);
        return NotePitch.of(new Resampler(24).impulseResponse(sound, 44_100, 48_000));
    }

    @ParameterizedTest
    @CsvSource({"28.4, 0", "40.45, 0.01", "56.55, 1", "84.2, 1"})
    void findsThePitchAndStiffnessEvenWithNoFundamental(double note, double fundamental) {
        NotePitch pitch = pitchOf(notes(1.5, fundamental, note));
        assertEquals(note, pitch.note(), 0.01);
        assertEquals(1e-4, pitch.stiffness(), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"1, 48 52 55, chord", "1, 40 47, chord", "1, 57 60, chord", "1, 40 47 52 56 59 64, chord", "1, , noise"
    })
    void saysWhatIsNotANote(double seconds, String keys, String cause) {
        double[] played = keys == null
                ? new double[0]
                : Arrays.stream(keys.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
        String message = assertThrows(DesignException.class, () -> pitchOf(notes(seconds, 1, played)))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}
