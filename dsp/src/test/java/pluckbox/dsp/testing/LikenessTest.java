package pluckbox.dsp.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LikenessTest {
    /** Six decaying partials, and a short chirp that fills the room between them. */
    private static double[] note(double hz, double t60, double chirp) {
        double[] x = new double[96_000];
        Arrays.setAll(x, n -> {
            double t = n / 48_000.0;
            double sum = chirp * Math.sin(2 * Math.PI * 40_000 * t * t) * Math.exp(-40 * t);
            for (int k = 1; k <= 6; k++) {
                sum += Math.sin(2 * Math.PI * k * hz * t) / k * Math.pow(10, -3 * t * k / t60);
            }
            return sum;
        });
        return x;
    }

    private static void assertNear(Likeness expected, Likeness actual, double tolerance) {
        assertEquals(expected.spectrogram(), actual.spectrogram(), tolerance);
        assertEquals(expected.wood(), actual.wood(), tolerance);
        assertEquals(expected.spike(), actual.spike(), tolerance);
    }

    @Test
    void givesTheFiguresThatNumPyAndSciPyGive() {
        assertNear(
                new Likeness(5.3455, 10.2988, 1.0149), Likeness.of(note(222, 4, 0.5), note(220, 2, 0.05), 220), 1e-3);
        assertNear(
                new Likeness(5.8233, 19.3603, 0.153), Likeness.of(note(81, 3, 0.02), note(82.4, 5, 0.4), 82.4), 1e-3);
    }

    @Test
    void ignoresGainTuningAndLeadingSilence() {
        double[] note = note(220, 4, 0);
        double[] lateAndQuiet = new double[note.length];
        Arrays.setAll(lateAndQuiet, n -> n < 1_000 ? 0 : 0.3 * note[n - 1_000]);
        assertNear(new Likeness(0, 0, 0), Likeness.of(note(222, 4, 0), lateAndQuiet, 220), 0.5);
    }
}
