package pluckbox.dsp.internal.body;

/** A resonator of a parallel bank, which adds about {@code gainRe + j gainIm} times its input at its own frequency. */
public record BankMode(double hz, double q, double measuredQ, double gainRe, double gainIm) {
    public static final double MAX_GAIN = 1_000;

    public BankMode {
        Mode.requirePlayable(hz, q, measuredQ);
        if (!(Math.abs(gainRe) <= MAX_GAIN && Math.abs(gainIm) <= MAX_GAIN)) {
            throw new IllegalArgumentException("the mode at " + hz + " Hz has too much gain");
        }
    }
}
