package pluckbox.dsp.internal.design.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.Section;
import pluckbox.dsp.internal.design.BarkWarp;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Signals;

/** A digital filter as gain z^-delay times the product of (1 - zero / z) over the product of (1 - pole / z). */
record Factors(double gain, int delay, List<Complex> zeros, List<Complex> poles) {
    static Factors of(double[] b, List<Complex> poles) {
        double largest = Signals.peak(b);
        if (!(largest > 0 && Double.isFinite(largest))) {
            throw new DesignException("the filter passes nothing; try a lower order or another method");
        }
        double[] rest = Arrays.stream(b)
                .dropWhile(value -> Math.abs(value) < 1e-13 * largest)
                .toArray();
        return new Factors(rest[0], b.length - rest.length, Polynomials.roots(rest), poles);
    }

    /** Pairs the poles, sharpest first, with their nearest zeros, which keeps the gain of each section low. */
    Cascade cascade(int rateHz, BarkWarp warp) {
        List<double[]> numerators = quadratics(zeros, delay);
        List<double[]> denominators = quadratics(poles, 0);
        denominators.sort(Comparator.comparingDouble(a -> -Math.abs(a[2])));
        List<Section> sections = new ArrayList<>();
        while (!numerators.isEmpty() || !denominators.isEmpty() || sections.isEmpty()) {
            double[] a = denominators.isEmpty() ? new double[] {1, 0, 0} : denominators.remove(0);
            double[] b = numerators.stream()
                    .min(Comparator.comparingDouble(other -> distance(a, other)))
                    .orElse(new double[] {1, 0, 0});
            numerators.remove(b);
            Section section = new Section(b[0], b[1], b[2], a[1], a[2]).times(sections.isEmpty() ? gain : 1);
            sections.add(section.warped(warp.coefficient()));
        }
        if (!sections.stream().allMatch(Section::isStable)) {
            throw new DesignException(
                    "the filter cannot be made stable, since a pole lies on the unit circle; use fewer poles or another method");
        }
        return new Cascade(rateHz, sections);
    }

    /** First-order factors are paired with each other, so that warping does not raise the order. */
    private static double distance(double[] a, double[] b) {
        return Math.abs(a[1] - b[1]) + Math.abs(a[2] - b[2]) + ((a[2] == 0) == (b[2] == 0) ? 0 : 1e9);
    }

    private static List<double[]> quadratics(List<Complex> roots, int delays) {
        List<double[]> linear = new ArrayList<>(Collections.nCopies(delays, new double[] {0, 1}));
        List<double[]> quadratics = new ArrayList<>();
        for (Complex root : roots.stream()
                .sorted(Comparator.comparingDouble(Complex::getReal))
                .toList()) {
            if (root.getImaginary() > 0) {
                quadratics.add(Polynomials.ofRoots(List.of(root)));
            } else if (root.getImaginary() == 0 && root.getReal() != 0) {
                linear.add(new double[] {1, -root.getReal()});
            }
        }
        for (int i = 0; i < linear.size(); i += 2) {
            quadratics.add(Polynomials.multiply(
                    linear.get(i), i + 1 < linear.size() ? linear.get(i + 1) : new double[] {1, 0}));
        }
        return quadratics;
    }
}
