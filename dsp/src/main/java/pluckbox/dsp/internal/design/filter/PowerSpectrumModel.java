package pluckbox.dsp.internal.design.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * A rational power spectrum as a product of factors that cannot be negative. With S = sin^2(angle / 2) and C = 1 - S,
 * a first-order factor is S + w^2 C, and a second-order one is (S - w^2 C)^2 + d^2 w^2 S C. Here w is the tangent of
 * half the factor's own angle, and d is 1 / Q. Unlike polynomial coefficients, these stay well conditioned at any order.
 *
 * @param parameters the logarithm of the gain; then for each factor ln w, and ln d if it is of second order
 */
record PowerSpectrumModel(List<Factor> factors, double[] parameters) {
    static final PowerSpectrumModel FLAT = new PowerSpectrumModel(List.of(), new double[1]);

    /** Roots keep about this distance from the unit circle, so that every pole is stable. */
    private static final double MARGIN = 1e-5;

    private static final double MIN_W = 1e-4;

    /** A sharper peak could hide between the frequencies at which a fit is judged. */
    private static final double MIN_DAMPING = 0.015;

    /** One factor of the numerator or of the denominator, and the least d that a fit may give it. */
    record Factor(boolean isPole, int order, double minDamping) {}

    /** Adds a factor for each conjugate pair of roots, and for each two real ones. */
    PowerSpectrumModel withRoots(boolean isPole, List<Complex> roots) {
        PowerSpectrumModel model = this;
        List<Double> real = new ArrayList<>();
        for (Complex root : roots) {
            Complex s = Complex.ONE.subtract(root).divide(root.add(1 + 1e-12));
            double w = RealTimeMath.clamp(s.norm(), MIN_W, 1 / MIN_W);
            if (root.getImaginary() > 0) {
                model = model.withPair(isPole, w, 2 * Math.abs(s.getReal()) / s.norm());
            } else if (root.getImaginary() == 0) {
                real.add(w);
            }
        }
        Collections.sort(real);
        for (int i = 0; i + 1 < real.size(); i += 2) {
            double w = Math.sqrt(real.get(i) * real.get(i + 1));
            model = model.withPair(isPole, w, (real.get(i) + real.get(i + 1)) / w);
        }
        return real.size() % 2 == 0 ? model : model.with(new Factor(isPole, 1, 0), real.get(real.size() - 1));
    }

    PowerSpectrumModel withPair(boolean isPole, double w, double damping) {
        return with(new Factor(isPole, 2, Math.min(MIN_DAMPING, damping)), w, Math.max(damping, MARGIN));
    }

    private PowerSpectrumModel with(Factor factor, double... values) {
        double[] all = DoubleStream.concat(
                        Arrays.stream(parameters), Arrays.stream(values).map(StrictMath::log))
                .toArray();
        List<Factor> more = Stream.concat(factors.stream(), Stream.of(factor)).toList();
        return new PowerSpectrumModel(more, all).moved(new double[all.length]);
    }

    /** Adds a step to the parameters, and keeps them within their limits. */
    PowerSpectrumModel moved(double[] step) {
        double[] next = new double[parameters.length];
        Arrays.setAll(next, i -> parameters[i] + step[i]);
        int at = 1;
        for (Factor factor : factors) {
            next[at] = RealTimeMath.clamp(next[at], StrictMath.log(MIN_W), -StrictMath.log(MIN_W));
            if (factor.order == 2) {
                double limit = -StrictMath.log(MARGIN) - Math.abs(next[at]);
                next[at + 1] =
                        RealTimeMath.clamp(next[at + 1], Math.max(-limit, StrictMath.log(factor.minDamping)), limit);
            }
            at += factor.order;
        }
        return new PowerSpectrumModel(factors, next);
    }

    /** The natural logarithm of the power at each S. If {@code jacobian} has rows, they get its derivatives. */
    double[] logPower(double[] sines, double[][] jacobian) {
        double[] power = new double[sines.length];
        Arrays.fill(power, 1);
        double[] logs = new double[sines.length];
        int at = 1;
        for (int index = 0; index < factors.size(); index++) {
            Factor factor = factors.get(index);
            multiply(factor, at, sines, power, jacobian);
            at += factor.order;
            // A product of more factors could underflow.
            if (index % 8 == 7) {
                Arrays.setAll(logs, i -> logs[i] + StrictMath.log(power[i]));
                Arrays.fill(power, 1);
            }
        }
        if (jacobian.length > 0) {
            Arrays.fill(jacobian[0], 1);
        }
        Arrays.setAll(logs, i -> parameters[0] + logs[i] + StrictMath.log(power[i]));
        return logs;
    }

    private void multiply(Factor factor, int at, double[] sines, double[] power, double[][] jacobian) {
        double w2 = StrictMath.exp(2 * parameters[at]);
        double d2 = factor.order == 2 ? StrictMath.exp(2 * parameters[at + 1]) : 0;
        for (int i = 0; i < sines.length; i++) {
            double cosine = w2 * (1 - sines[i]);
            double offset = sines[i] - cosine;
            double loss = d2 * sines[i] * cosine;
            double value = factor.order == 2 ? offset * offset + loss : sines[i] + cosine;
            power[i] = factor.isPole ? power[i] / value : power[i] * value;
            if (jacobian.length > 0) {
                double scale = (factor.isPole ? -2 : 2) / value;
                jacobian[at][i] = scale * (factor.order == 2 ? loss - 2 * offset * cosine : cosine);
                if (factor.order == 2) {
                    jacobian[at + 1][i] = scale * loss;
                }
            }
        }
    }

    /**
     * Spectral factorisation: the stable, minimum-phase filter with this power spectrum. Each factor is the squared
     * magnitude of s + w or s^2 + d w s + w^2 under the bilinear transform, whose roots lie inside the unit circle.
     */
    Cascade spectralFactor(int rateHz) {
        List<Complex> zeros = new ArrayList<>();
        List<Complex> poles = new ArrayList<>();
        double gain = StrictMath.exp(parameters[0] / 2);
        int at = 1;
        for (Factor factor : factors) {
            double w = StrictMath.exp(parameters[at]);
            double d = factor.order == 2 ? StrictMath.exp(parameters[at + 1]) : 0;
            for (Complex s : analogRoots(factor.order, w, d)) {
                (factor.isPole ? poles : zeros).add(s.add(1).divide(Complex.ONE.subtract(s)));
            }
            double lead = factor.order == 2 ? (1 + d * w + w * w) / 4 : (1 + w) / 2;
            gain = factor.isPole ? gain / lead : gain * lead;
            at += factor.order;
        }
        return new Factors(gain, 0, zeros, poles).cascade(rateHz, BarkWarp.NONE);
    }

    private static List<Complex> analogRoots(int order, double w, double d) {
        if (order == 1) {
            return List.of(new Complex(-w));
        }
        double root = Math.sqrt(Math.abs(d * d / 4 - 1));
        Complex upper = new Complex(-w * d / 2, w * root);
        return d < 2
                ? List.of(upper, upper.conjugate())
                : List.of(new Complex(-w * (d / 2 + root)), new Complex(-w / (d / 2 + root)));
    }
}
