package pluckbox.dsp.internal.fixed;

import java.util.Arrays;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.StringCoefficients;

/**
 * Stiffness: four equal first-order allpasses in series, which delay the high partials less than the low. Each carries
 * the bits that it drops into its next sample. Its figures are ints in one array, so that {@link Lanes} can take them.
 */
public final class Dispersion {
    /** The coefficient; the last input; each stage's last output; and each stage's carry. */
    public static final int FIGURES = 10;

    public static final int BITS = Formats.DISPERSION_BITS;
    static final int DROPPED = (1 << BITS) - 1;

    final int[] figures = new int[FIGURES];

    public void start(int coefficientQ15) {
        Arrays.fill(figures, 0);
        figures[0] = coefficientQ15;
    }

    void shiftDown(int bits) {
        for (int i = 1; i <= 1 + StringCoefficients.DISPERSION_STAGES; i++) {
            figures[i] >>= bits;
        }
    }

    /** Filters samples from {@code first} on into the start of {@code output}, which may be where they are. */
    public void run(int[] input, int first, int[] output, int frames) {
        long coefficient = figures[0];
        int lastInput = figures[1];
        int one = figures[2];
        int two = figures[3];
        int three = figures[4];
        int four = figures[5];
        long productOne = figures[6];
        long productTwo = figures[7];
        long productThree = figures[8];
        long productFour = figures[9];
        for (int i = 0; i < frames; i++) {
            int sample = input[first + i];
            productOne = coefficient * (sample - one) + (productOne & DROPPED);
            int newOne = lastInput + (int) (productOne >> BITS);
            productTwo = coefficient * (newOne - two) + (productTwo & DROPPED);
            int newTwo = one + (int) (productTwo >> BITS);
            productThree = coefficient * (newTwo - three) + (productThree & DROPPED);
            int newThree = two + (int) (productThree >> BITS);
            productFour = coefficient * (newThree - four) + (productFour & DROPPED);
            four = three + (int) (productFour >> BITS);
            lastInput = sample;
            one = newOne;
            two = newTwo;
            three = newThree;
            output[i] = four;
        }
        figures[1] = lastInput;
        figures[2] = one;
        figures[3] = two;
        figures[4] = three;
        figures[5] = four;
        figures[6] = (int) productOne;
        figures[7] = (int) productTwo;
        figures[8] = (int) productThree;
        figures[9] = (int) productFour;
    }
}
