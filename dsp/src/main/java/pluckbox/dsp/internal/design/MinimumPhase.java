package pluckbox.dsp.internal.design;

import java.util.Arrays;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * The minimum-phase spectrum with a given magnitude. If either aliasing figure is above 1, the transform was too short.
 *
 * @param timeAliasingPercent the share of the zero-phase response that lies in the middle tenth of the transform
 * @param cepstralAliasingPercent the same share of the cepstrum
 */
public record MinimumPhase(Spectrum spectrum, double timeAliasingPercent, double cepstralAliasingPercent) {
    public static final double MOST_ALIASING_PERCENT = 1;

    /** Power is limited to this fraction of the peak, since the logarithm of a deeper notch would alias. */
    private static final double POWER_FLOOR = 1e-10;

    private static final int PADDING = 4;
    private static final int LARGEST_SIZE = 1 << 20;

    /** Folds the anticausal half of the real cepstrum onto the causal half. */
    public static MinimumPhase ofPower(double[] power) {
        double floor = POWER_FLOOR * Arrays.stream(power).max().orElseThrow() + Double.MIN_NORMAL;
        double[] logs = Arrays.stream(power)
                .map(value -> StrictMath.log(Math.max(value, floor)) / 2)
                .toArray();
        double[] cepstrum = Spectrum.real(logs).signal();
        double cepstral = middlePercent(cepstrum);
        double time = middlePercent(
                Spectrum.real(Arrays.stream(power).map(Math::sqrt).toArray()).signal());
        for (int n = 1; n < cepstrum.length / 2; n++) {
            cepstrum[n] *= 2;
            cepstrum[cepstrum.length - n] = 0;
        }
        Spectrum spectrum = Spectrum.of(cepstrum, cepstrum.length);
        for (int k = 0; k < power.length; k++) {
            double magnitude = Math.sqrt(Math.max(power[k], floor));
            double phase = spectrum.im()[k];
            spectrum.re()[k] = magnitude * RealTimeMath.cos(phase);
            spectrum.im()[k] = magnitude * RealTimeMath.sin(phase);
        }
        return new MinimumPhase(spectrum, time, cepstral);
    }

    /** Converts a response, doubling the transform until it does not alias or has reached its largest size. */
    public static MinimumPhase of(double[] response) {
        int size = Spectrum.sizeFor(PADDING * response.length);
        MinimumPhase result = ofPower(Spectrum.of(response, size).power());
        while (result.isAliased() && size < LARGEST_SIZE) {
            size *= 2;
            result = ofPower(Spectrum.of(response, size).power());
        }
        return result;
    }

    /** Reflects a short table's zeros into the unit circle, which keeps both its length and its magnitude. */
    public static double[] ofTable(double[] table) {
        return of(Arrays.copyOf(table, Math.max(table.length, Math.min(16 * table.length, 1 << 15))))
                .response(table.length);
    }

    public boolean isAliased() {
        return Math.max(timeAliasingPercent, cepstralAliasingPercent) > MOST_ALIASING_PERCENT;
    }

    public double[] response(int length) {
        return Arrays.copyOf(spectrum.signal(), length);
    }

    private static double middlePercent(double[] signal) {
        int bins = signal.length / 2 + 1;
        int first = (int) Math.round(0.9 * bins) - 1;
        double middle = Signals.energy(signal, first, Math.min(signal.length, first + (int) (0.2 * bins) + 1));
        return 100 * Math.sqrt(middle / (Signals.energy(signal, 0, signal.length) + Double.MIN_NORMAL));
    }
}
