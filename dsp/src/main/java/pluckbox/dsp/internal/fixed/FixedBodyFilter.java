package pluckbox.dsp.internal.fixed;

import java.util.Arrays;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;
import pluckbox.dsp.internal.signal.BodyFilterState;

/** Sections, bloom, delay loops and a parallel bank, in integers. */
final class FixedBodyFilter implements BodyFilterState {
    private static final int WIDENING = SectionFilter.SAMPLE_BITS - Formats.SAMPLE_BITS;

    private final BodyFilterCoefficients coefficients;
    private final SectionFilter[] sections;
    private final SchroederAllpass[] bloom;
    private final LoopFilter[] loops;
    private final ResonatorBank bank;

    FixedBodyFilter(BodyFilterCoefficients coefficients) {
        this.coefficients = coefficients;
        sections = new SectionFilter[coefficients.sectionsQ56.length];
        bloom = SchroederAllpass.chain(coefficients.bloom, coefficients.rateHz);
        loops = Arrays.stream(coefficients.loops).map(LoopFilter::new).toArray(LoopFilter[]::new);
        bank = new ResonatorBank(coefficients.bank.length);
        Arrays.setAll(sections, i -> new SectionFilter());
    }

    @Override
    public BodyFilterCoefficients coefficients() {
        return coefficients;
    }

    @Override
    public void clear() {
        for (SectionFilter section : sections) {
            section.clear();
        }
        for (SchroederAllpass diffuser : bloom) {
            diffuser.clear();
        }
        for (LoopFilter loop : loops) {
            loop.clear();
        }
        bank.clear();
    }

    void shiftDown(int bits) {
        for (SectionFilter section : sections) {
            section.shiftDown(bits);
        }
        for (SchroederAllpass diffuser : bloom) {
            diffuser.shiftDown(bits);
        }
        for (LoopFilter loop : loops) {
            loop.shiftDown(bits);
        }
        bank.shiftDown(bits);
    }

    /** Filters {@code midQ26} in place, and adds the bank's quadrature parts to {@code sideQ26}. */
    void run(int[] midQ26, int[] sideQ26, int[] scratchQ26, int frames) {
        for (int i = 0; sections.length > 0 && i < frames; i++) {
            long wide = (long) midQ26[i] << WIDENING;
            for (int s = 0; s < sections.length; s++) {
                wide = sections[s].next(wide, coefficients.sectionsQ56[s]);
            }
            midQ26[i] = Formats.saturate(Formats.round(wide, WIDENING));
        }
        for (SchroederAllpass diffuser : bloom) {
            diffuser.run(midQ26, frames);
        }
        for (LoopFilter loop : loops) {
            loop.run(midQ26, frames);
        }
        System.arraycopy(midQ26, 0, scratchQ26, 0, frames);
        for (int m = 0; m < coefficients.bank.length; m++) {
            bank.run(m, scratchQ26, midQ26, sideQ26, 1, coefficients.bank[m], frames);
        }
    }
}
