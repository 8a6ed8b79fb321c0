package pluckbox.dsp.internal.design.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import pluckbox.dsp.internal.body.BankMode;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.LinearAlgebra;
import pluckbox.dsp.internal.design.MinimumPhase;
import pluckbox.dsp.internal.design.ModalResponse;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Polynomials;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/**
 * Subtracts modes from a response, and restores them as a parallel bank of resonators. The bank's input has already
 * been filtered by the table, so its gains are fitted again by least squares, to make the product of table and bank
 * match the whole body.
 */
record BankDesign(double[] table, List<BankMode> modes) {
    /** A fourth-order section has a second pair of poles this much wider, for a mode that decays in two stages. */
    private static final double SECOND_PAIR = 3;

    private static final int POINTS_PER_OCTAVE = 96;
    private static final int OCTAVES = 9;

    static BankDesign of(double[] response, List<Mode> chosen, boolean fourthOrder, double[] window) {
        List<Mode> poles = new ArrayList<>();
        for (Mode mode : chosen) {
            poles.add(mode);
            if (fourthOrder) {
                poles.add(new Mode(
                        mode.hz(), Math.max(Mode.MIN_Q, mode.q() / SECOND_PAIR), mode.measuredQ(), mode.isolationHz()));
            }
        }
        double[] table =
                MinimumPhase.of(subtract(response, chosen, window.length)).response(window.length);
        Arrays.setAll(table, n -> table[n] * window[n]);
        return new BankDesign(table, poles.isEmpty() ? List.of() : fitGains(response, table, poles));
    }

    /**
     * Fits each mode's amplitude and phase, and subtracts the part that rings longer than the table. The early part
     * stays, because a notch in the table would leave the bank with no input at that frequency.
     */
    private static double[] subtract(double[] response, List<Mode> modes, int tableSamples) {
        int length = Math.min(response.length, Knock.RATE_HZ / 4);
        List<double[]> shapes = new ArrayList<>();
        for (Mode mode : modes) {
            for (double phase : new double[] {0, Math.PI / 2}) {
                shapes.add(ModalResponse.of(List.of(new Peak(mode.hz(), mode.q(), 1, phase)), Knock.RATE_HZ, length));
            }
        }
        double[] residual = Arrays.copyOf(response, length);
        if (shapes.isEmpty()) {
            return residual;
        }
        int stride = 3;
        double[][] rows = new double[length / stride][];
        Arrays.setAll(
                rows,
                i -> shapes.stream().mapToDouble(shape -> shape[i * stride]).toArray());
        double[] amounts = LinearAlgebra.leastSquares(
                rows,
                IntStream.range(0, rows.length)
                        .mapToDouble(i -> response[i * stride])
                        .toArray());
        for (int n = 0; n < length; n++) {
            double share = 1 - StrictMath.exp(-4.0 * n / tableSamples);
            for (int j = 0; j < amounts.length; j++) {
                residual[n] -= share * amounts[j] * shapes.get(j)[n];
            }
        }
        return ExcitationTable.faded(residual, length);
    }

    /** The error is weighed by 1 / |H|, which makes it nearly an error in decibels. */
    private static List<BankMode> fitGains(double[] response, double[] table, List<Mode> poles) {
        int size = Spectrum.sizeFor(Math.max(1 << 16, response.length));
        Spectrum whole = Spectrum.of(response, size);
        Spectrum part = Spectrum.of(table, size);
        double floor = 0.02 * Math.sqrt(Signals.peak(whole.power()));
        List<Complex[]> rows = new ArrayList<>();
        List<Complex> wanted = new ArrayList<>();
        for (int i = 0; i < POINTS_PER_OCTAVE * OCTAVES; i++) {
            int bin = (int) (30 * RealTimeMath.exp2((double) i / POINTS_PER_OCTAVE) * size / Knock.RATE_HZ);
            double weight = 1 / (whole.at(bin).norm() + floor);
            Complex delay = Polynomials.phasor(-2 * Math.PI * bin / size);
            Complex drive = part.at(bin).multiply(weight);
            rows.add(poles.stream()
                    .flatMap(mode -> Stream.of(Complex.ONE, Complex.I)
                            .map(unit -> BodyFilterResponse.bankTerm(mode.hz(), mode.q(), unit, delay)
                                    .multiply(drive)))
                    .toArray(Complex[]::new));
            wanted.add(whole.at(bin).multiply(weight).subtract(drive));
        }
        double[] gains = Arrays.stream(LinearAlgebra.leastSquares(rows, wanted))
                .map(gain -> RealTimeMath.clamp(gain, -BankMode.MAX_GAIN, BankMode.MAX_GAIN))
                .toArray();
        return IntStream.range(0, poles.size())
                .mapToObj(m -> new BankMode(
                        poles.get(m).hz(), poles.get(m).q(), poles.get(m).measuredQ(), gains[2 * m], gains[2 * m + 1]))
                .toList();
    }
}
