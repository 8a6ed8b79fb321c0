package pluckbox.dsp.internal.design;

import java.util.List;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.reference.ReferenceResonator;
import pluckbox.dsp.internal.signal.ResonatorCoefficients;

/** Removes modes from a response by inverse filtering, so that the engine's resonators can restore them. */
public final class InverseFilter {
    private InverseFilter() {}

    /** Applies A(z)/A(z/r), using the resonator's quantised coefficients so that it is the exact inverse. */
    public static double[] remove(double[] response, Mode mode, int rateHz) {
        ResonatorCoefficients coefficients = new ResonatorCoefficients();
        coefficients.tune(mode.hz(), mode.bandwidthHz(), mode.isolationHz(), rateHz);
        ReferenceResonator resonator = new ReferenceResonator();
        double[] residual = new double[response.length];
        for (int n = 0; n < residual.length; n++) {
            residual[n] = response[n] - resonator.inPhase();
            resonator.feed(coefficients, residual[n]);
        }
        return residual;
    }

    public static double[] removeAll(double[] response, List<Mode> modes) {
        double[] residual = response.clone();
        for (Mode mode : modes) {
            residual = remove(residual, mode, Knock.RATE_HZ);
        }
        return residual;
    }

    /** Artificial damping: moves a mode's poles from its measured Q to the Q at which it is played. */
    public static double[] damp(double[] response, Mode mode, int rateHz) {
        double[] zeros = polynomial(mode.hz(), mode.hz() / mode.measuredQ(), rateHz);
        double[] poles = polynomial(mode.hz(), mode.bandwidthHz(), rateHz);
        double[] damped = new double[response.length];
        for (int n = 0; n < damped.length; n++) {
            damped[n] = response[n];
            for (int k = 1; k <= Math.min(2, n); k++) {
                damped[n] += zeros[k] * response[n - k] - poles[k] * damped[n - k];
            }
        }
        return damped;
    }

    /** A(z) = 1 - 2 R cos(w) / z + R^2 / z^2, with R = exp(-pi bandwidth / rate). */
    public static double[] polynomial(double hz, double bandwidthHz, int rateHz) {
        double radius = StrictMath.exp(-Math.PI * bandwidthHz / rateHz);
        return new double[] {1, -2 * radius * StrictMath.cos(2 * Math.PI * hz / rateHz), radius * radius};
    }
}
