package pluckbox.dsp.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.body.BodyTarget;
import pluckbox.dsp.internal.design.modes.ModeMethod;
import pluckbox.dsp.internal.design.take.Taps;

/** Made-up recordings of taps, with noise 50 dB below their peak. */
public final class Knocks {
    public static final List<Peak> GUITAR =
            List.of(new Peak(100, 30, 1), new Peak(220, 25, 0.7), new Peak(450, 40, 0.5), new Peak(1_200, 50, 0.3));
    public static final List<Peak> AWKWARD =
            List.of(new Peak(62, 12, 0.6), new Peak(185, 60, 1), new Peak(640, 15, 0.8), new Peak(3_100, 70, 0.4));

    private Knocks() {}

    /** Here a mode's gain is the amplitude at which it starts. Each tap is a second long, after a tenth of lead-in. */
    public static float[] record(List<Peak> modes, int rate, long seed, double... tapLevels) {
        Random random = new Random(seed);
        double[] phases = random.doubles(modes.size(), 0, 2 * Math.PI).toArray();
        double[] tap = IntStream.range(0, rate)
                .mapToDouble(n -> IntStream.range(0, modes.size())
                        .mapToDouble(m -> modes.get(m).gain()
                                * Math.exp(-modes.get(m).decayRate() * n / rate)
                                * Math.sin(2 * Math.PI * modes.get(m).hz() * n / rate + phases[m]))
                        .sum())
                .toArray();
        double scale = 0.8 / Yardstick.peak(tap);
        float[] x = new float[rate / 10 + rate * tapLevels.length];
        for (int n = 0; n < x.length; n++) {
            int time = n - rate / 10;
            double sound = time < 0 ? 0 : scale * tapLevels[time / rate] * tap[time % rate];
            x[n] = (float) Math.max(-1, Math.min(1, sound + 0.8 * Math.pow(10, -2.5) * random.nextGaussian()));
        }
        return x;
    }

    public static BodyTarget target(List<Peak> modes) {
        Knock knock = new Taps(record(modes, 48_000, 1, 1), 48_000).knock(0);
        return BodyTarget.of(knock, ModeMethod.PEAK.find(knock)).levelled(0);
    }
}
