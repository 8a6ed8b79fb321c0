package pluckbox.dsp.internal.design.filter;

import java.util.Arrays;

/** The not-a-knot cubic spline through points with rising x; through three it is a parabola, and through two a line. */
final class CubicSpline {
    private final double[] x;
    private final double[] y;

    /** The second derivative at each point. */
    private final double[] secondDerivatives;

    CubicSpline(double[] x, double[] y) {
        this.x = x;
        this.y = y;
        int last = x.length - 1;
        secondDerivatives = new double[x.length];
        if (last == 2) {
            Arrays.fill(secondDerivatives, 2 * (slope(1) - slope(0)) / (x[2] - x[0]));
        } else if (last > 2) {
            solveInner(last);
            secondDerivatives[0] =
                    secondDerivatives[1] - step(0) / step(1) * (secondDerivatives[2] - secondDerivatives[1]);
            secondDerivatives[last] = secondDerivatives[last - 1]
                    + step(last - 1) / step(last - 2) * (secondDerivatives[last - 1] - secondDerivatives[last - 2]);
        }
    }

    /** The usual tridiagonal system, with each end's curvature written in terms of its two neighbours'. */
    private void solveInner(int last) {
        double[] upper = new double[last];
        for (int i = 1; i < last; i++) {
            double before = step(i - 1);
            double after = step(i);
            double lower = i == 1 ? 0 : before - (i == last - 1 ? after * after / before : 0);
            double ends = (i == 1 ? before + before * before / after : 0)
                    + (i == last - 1 ? after + after * after / before : 0);
            double diagonal = 2 * (before + after) + ends - lower * upper[i - 1];
            upper[i] = (after - (i == 1 ? before * before / after : 0)) / diagonal;
            secondDerivatives[i] = (6 * (slope(i) - slope(i - 1)) - lower * secondDerivatives[i - 1]) / diagonal;
        }
        for (int i = last - 2; i >= 1; i--) {
            secondDerivatives[i] -= upper[i] * secondDerivatives[i + 1];
        }
    }

    private double step(int i) {
        return x[i + 1] - x[i];
    }

    private double slope(int i) {
        return (y[i + 1] - y[i]) / step(i);
    }

    double at(double place) {
        int found = Arrays.binarySearch(x, place);
        int i = Math.max(0, Math.min(x.length - 2, found >= 0 ? found : -found - 2));
        double from = place - x[i];
        double to = x[i + 1] - place;
        return y[i]
                + from * slope(i)
                - from
                        * to
                        * (secondDerivatives[i] * (step(i) + to) + secondDerivatives[i + 1] * (step(i) + from))
                        / (6 * step(i));
    }
}
