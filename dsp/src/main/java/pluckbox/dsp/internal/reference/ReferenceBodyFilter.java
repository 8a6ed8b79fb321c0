package pluckbox.dsp.internal.reference;

import java.util.Arrays;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;
import pluckbox.dsp.internal.signal.BodyFilterState;

/** Sections, bloom, delay loops and a parallel bank, a sample at a time. */
final class ReferenceBodyFilter implements BodyFilterState {
    private final BodyFilterCoefficients coefficients;
    private final ReferenceDiffusers bloom;
    private final ReferenceLoop[] loops;
    private final ReferenceResonator[] bank;

    /** For each section: its last two inputs, then its last two outputs. */
    private final double[][] past;

    /** The bank's quadrature parts on the last frame. */
    double side;

    ReferenceBodyFilter(BodyFilterCoefficients coefficients) {
        this.coefficients = coefficients;
        past = new double[coefficients.sectionsQ56.length][4];
        bloom = new ReferenceDiffusers(coefficients.bloom, coefficients.rateHz);
        loops = Arrays.stream(coefficients.loops).map(ReferenceLoop::new).toArray(ReferenceLoop[]::new);
        bank = new ReferenceResonator[coefficients.bank.length];
        Arrays.setAll(bank, i -> new ReferenceResonator());
    }

    @Override
    public BodyFilterCoefficients coefficients() {
        return coefficients;
    }

    @Override
    public void clear() {
        Arrays.stream(past).forEach(state -> Arrays.fill(state, 0));
        bloom.clear();
        Arrays.stream(loops).forEach(ReferenceLoop::clear);
        Arrays.stream(bank).forEach(ReferenceResonator::clear);
    }

    double next(double input, double limit) {
        double x = input;
        for (int s = 0; s < past.length; s++) {
            x = section(
                    x,
                    coefficients.sectionsQ56[s],
                    past[s],
                    limit * BodyFilterCoefficients.SECTION_LIMIT / Formats.SAMPLE_LIMIT);
        }
        x = bloom.next(RealTimeMath.clamp(x, -limit, limit), limit);
        for (ReferenceLoop loop : loops) {
            double added = loop.advance();
            loop.feed(x, limit);
            x = RealTimeMath.clamp(x + added, -limit, limit);
        }
        double y = x;
        side = 0;
        for (int m = 0; m < bank.length; m++) {
            y = RealTimeMath.clamp(y + bank[m].inPhase(), -limit, limit);
            side = RealTimeMath.clamp(side + bank[m].quadrature(), -limit, limit);
            bank[m].feed(coefficients.bank[m], x);
            bank[m].saturate(limit);
        }
        return y;
    }

    private static double section(double x, long[] c, double[] state, double limit) {
        double sum = c[0] * x + c[1] * state[0] + c[2] * state[1] - c[3] * state[2] - c[4] * state[3];
        state[1] = state[0];
        state[0] = x;
        state[3] = state[2];
        state[2] = RealTimeMath.clamp(sum / (1L << BodyFilterCoefficients.SECTION_BITS), -limit, limit);
        return state[2];
    }
}
