package pluckbox.dsp.internal.design.string.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.Pick;
import pluckbox.dsp.internal.voice.StringTuning;

/**
 * The partials of one note as the engine plays them. Each of the lowest has its own level. Higher ones lie closer than
 * the ear resolves, and are grouped.
 *
 * @param allHz of every partial, from the fundamental up
 * @param numbers for each group, the number of the partial that stands for it
 */
record Partials(int key, double[] allHz, int[] numbers) {
    /** In nepers a second. The losses hardly move the partials. */
    private static final double USUAL_RATE = 2;

    /** A group is about this part of its frequency wide. */
    private static final double GROUP_WIDTH = 0.05;

    static Partials of(int key, double stiffness) {
        double hz = RealTimeMath.hertz(key);
        StringTuning tuning = new StringTuning(Knock.RATE_HZ);
        tuning.aim(hz, USUAL_RATE, USUAL_RATE, Integer.MAX_VALUE);
        double[] allHz = Arrays.stream(tuning.partialsHz(stiffness, (int) (View.HIGHEST_HZ / hz)))
                .takeWhile(partialHz -> partialHz < View.HIGHEST_HZ)
                .toArray();
        int[] numbers = IntStream.iterate(1, k -> k <= allHz.length, k -> k + 1 + (int) (GROUP_WIDTH * k))
                .toArray();
        return new Partials(key, allHz, numbers);
    }

    int groups() {
        return numbers.length;
    }

    double hz(int group) {
        return allHz[numbers[group] - 1];
    }

    double[] groupHz() {
        return IntStream.range(0, groups()).mapToDouble(this::hz).toArray();
    }

    /** The frequencies of the partials that lie nearer to this group than to any other. */
    double[] members(int group) {
        int from = group == 0 ? 0 : (numbers[group - 1] + numbers[group]) / 2;
        int to = group + 1 == groups() ? allHz.length : (numbers[group] + numbers[group + 1]) / 2;
        return Arrays.copyOfRange(allHz, from, to);
    }

    /** The power with which a partial starts for a pluck of unit force and a table of 0 dB. */
    double enginePower(int group, double hardnessOctaves, List<Mode> resonators) {
        double hz = hz(group);
        double ratio = hz / allHz[0];
        // The loop gives each partial 2 / period, and the integrator, which leaks at half the fundamental, the rest.
        double amplitude = Pick.lowpassGain(hardnessOctaves, allHz[0], hz) / Math.PI / Math.sqrt(ratio * ratio + 0.25);
        double power = amplitude * amplitude / 2;
        for (Mode mode : resonators) {
            double detuning = (hz * hz - mode.hz() * mode.hz()) / hz;
            double wide = mode.bandwidthHz() + mode.isolationHz();
            power *= (detuning * detuning + wide * wide)
                    / (detuning * detuning + mode.bandwidthHz() * mode.bandwidthHz());
        }
        return power;
    }

    /** Each group's decay in nepers a second, in the prompt plane or the other, with the loop's real filters. */
    double[] decayRates(StringCurves.Point string, boolean after) {
        StringTuning tuning = new StringTuning(Knock.RATE_HZ);
        tuning.aim(
                allHz[0],
                RealTimeMath.LN_1000 / (after ? string.afterDecay() : string.decay()),
                RealTimeMath.LN_1000 / (after ? string.afterTreble() : string.treble()),
                RealTimeMath.LN_1000 / 60 * (after ? string.afterShelf() : string.shelf()),
                string.shelfHz(),
                Integer.MAX_VALUE);
        return IntStream.range(0, groups())
                .mapToDouble(group -> tuning.decayRateAt(hz(group)))
                .toArray();
    }
}
