package pluckbox.dsp.internal.voice;

import pluckbox.dsp.internal.math.Formats;

/**
 * Designs the second-order allpass that delays a string's high partials less than its low ones.
 *
 * <p>It is the bilinear transform of (1 - b s + g b^2 s^2) / (1 + b s + g b^2 s^2). At a low angle w its lag is 2 b w - 2 ((1/3 - g) b^3 - b / 12) w^3.
 * Partial k of a string with stiffness B needs pi B k^3 less lag than a plain delay gives, and that sets b.
 */
final class StiffnessAllpass {
    /** The g above. With it the first 12 partials land within a cent where B is 0.0001. */
    private static final double SHAPE = 0.28;

    /** The filter's stretch levels off towards the top, so it is given this much more at the bottom. */
    private static final double STRETCH = 1.15;

    /** One section levels off too soon for a string that is stiffer than this. It gets two, each with half the stretch and a double pole. */
    private static final double MOST_FOR_ONE_SECTION = 4e-4;

    private static final double PAIR_SHAPE = 0.25;
    private static final double PAIR_STRETCH = 1.25 / 2;

    /** The most of a period that it may take, which leaves room to bend an octave and a half up. */
    private static final double MOST_SHARE = 0.25;

    /** Beyond this b, 1 + a1 + a2 is under 16 steps of Q15, and the coefficients no longer place the poles. */
    private static final double MOST_HALF_DELAY = 85;

    private int sections;
    private int a1Q15;
    private int a2Q15;

    /** With no stiffness it is a delay of two samples. */
    void design(double stiffness, double periodSamples) {
        sections = stiffness > MOST_FOR_ONE_SECTION ? 2 : 1;
        if (stiffness == 0) {
            a1Q15 = 0;
            a2Q15 = 0;
            return;
        }
        double angle = 2 * Math.PI / periodSamples;
        double shape = sections == 1 ? SHAPE : PAIR_SHAPE;
        double wanted = (sections == 1 ? STRETCH : PAIR_STRETCH) * Math.PI * stiffness / (2 * angle * angle * angle);
        double cubic = 1 / 3.0 - shape;
        double b = Math.sqrt(1 / (12 * cubic)) + StrictMath.cbrt(wanted / cubic);
        for (int round = 0; round < 5; round++) {
            b -= (cubic * b * b * b - b / 12 - wanted) / (3 * cubic * b * b - 1 / 12.0);
        }
        b = Math.min(b, Math.min(MOST_HALF_DELAY, MOST_SHARE * periodSamples / (2 * sections)));
        // The small sum 1 + a1 + a2 is rounded first, and a2 is then chosen to keep the delay at DC, 2 (1 - a2) / sum.
        int sumQ15 = Formats.fixed(4 / (1 + 2 * b + 4 * shape * b * b), Formats.LOOP_BITS);
        a2Q15 = (1 << Formats.LOOP_BITS) - (int) Math.round(b * sumQ15);
        a1Q15 = sumQ15 - (1 << Formats.LOOP_BITS) - a2Q15;
    }

    int sections() {
        return sections;
    }

    int a1Q15() {
        return a1Q15;
    }

    int a2Q15() {
        return a2Q15;
    }

    double a1() {
        return Formats.real(a1Q15, Formats.LOOP_BITS);
    }

    double a2() {
        return Formats.real(a2Q15, Formats.LOOP_BITS);
    }

    /** Its delay at DC, which is its longest. */
    double delaySamples() {
        return sections * 2 * (1 - a2()) / (1 + a1() + a2());
    }
}
