package pluckbox.dsp.internal.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import pluckbox.dsp.internal.body.BankMode;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.DelayLoop;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.Section;
import pluckbox.dsp.internal.math.Formats;

/** A patch's tone and its body's {@link BodyFilter}, quantised for one rate: sections, bloom, loops, then the bank. */
public final class BodyFilterCoefficients {
    /** Tone sections may have poles at a few Hz and any spread of gains, so their coefficients are Q56 in 64 bits. */
    public static final int SECTION_BITS = 56;

    /** Signals between sections are held within this. */
    public static final int SECTION_LIMIT = 512;

    private static final double MOST_COEFFICIENT = 127;

    /** The bytes of coefficients and state, object headers included. */
    private static final int BASE_BYTES = 320;

    private static final int SECTION_BYTES = 112;
    private static final int BANK_BYTES = 128;
    private static final int LOOP_BYTES = 128;
    private static final int DIFFUSER_BYTES = 80;

    /** Each is b0, b1, b2, a1, a2. */
    public final long[][] sectionsQ56;

    public final List<Diffuser> bloom;
    public final Loop[] loops;
    public final ResonatorCoefficients[] bank;
    public final int rateHz;

    private final BankMode[] bankModes;
    private final double slowestRate;

    /** A delay of {@code frames + fraction}, by linear interpolation, into the lowpass gain / (1 - pole / z). */
    public record Loop(int frames, int fractionQ30, int gainQ30, int poleQ30, int depthQ30) {
        public static Loop of(DelayLoop loop, int rateHz) {
            double delay = loop.delaySamples(rateHz);
            double pole = loop.pole(rateHz);
            return new Loop(
                    (int) delay,
                    Formats.q30(delay - (int) delay),
                    Formats.q30(loop.gain() * (1 - pole)),
                    Formats.q30(pole),
                    Formats.q30(loop.depth()));
        }
    }

    public BodyFilterCoefficients(BodyFilter bodyFilter, Cascade tone, int rateHz) {
        this.rateHz = rateHz;
        List<Cascade> cascades = List.of(bodyFilter.shaping().atRate(rateHz), tone.atRate(rateHz));
        sectionsQ56 =
                cascades.stream().flatMap(cascade -> quantise(cascade).stream()).toArray(long[][]::new);
        bloom = bodyFilter.bloom();
        loops = bodyFilter.loops().stream().map(loop -> Loop.of(loop, rateHz)).toArray(Loop[]::new);
        bankModes = bodyFilter.bank().toArray(BankMode[]::new);
        bank = new ResonatorCoefficients[bankModes.length];
        Arrays.setAll(bank, i -> new ResonatorCoefficients());
        DoubleStream ofSections = cascades.stream()
                .flatMap(cascade -> cascade.sections().stream())
                .mapToDouble(section -> -StrictMath.log(section.poleRadius()) * rateHz);
        DoubleStream ofLoops =
                bodyFilter.loops().stream().mapToDouble(loop -> -StrictMath.log(loop.gain()) * loop.hz());
        DoubleStream ofBloom = bloom.stream().mapToDouble(Diffuser::decayRate);
        slowestRate = DoubleStream.concat(DoubleStream.concat(ofSections, ofLoops), ofBloom)
                .min()
                .orElse(Double.MAX_VALUE);
    }

    /** Shares out the gain so that the sections up to each one peak at 1, and the last gives what is left. */
    private static List<long[]> quantise(Cascade cascade) {
        double[] angles = cascade.probeAngles();
        double[] gains = new double[angles.length];
        Arrays.fill(gains, 1);
        double owed = 1;
        List<long[]> result = new ArrayList<>();
        for (Section section : cascade.sections()) {
            Arrays.setAll(gains, i -> gains[i] * section.gain(angles[i]));
            boolean last = result.size() == cascade.sections().size() - 1;
            double largest = Math.max(Math.abs(section.b0()), Math.max(Math.abs(section.b1()), Math.abs(section.b2())));
            double scale =
                    Math.min(last ? owed : owed / Arrays.stream(gains).max().orElseThrow(), MOST_COEFFICIENT / largest);
            owed /= scale;
            Section scaled = section.times(scale);
            result.add(DoubleStream.of(scaled.b0(), scaled.b1(), scaled.b2(), scaled.a1(), scaled.a2())
                    .mapToLong(value -> Math.round(value * (1L << SECTION_BITS)))
                    .toArray());
        }
        return result;
    }

    /** Tunes the bank, with the air parameters on its first mode, and returns the slowest decay in nepers a second. */
    public double tune(double airShift, double airDamping) {
        double slowest = slowestRate;
        for (int i = 0; i < bank.length; i++) {
            BankMode mode = bankModes[i];
            double hz = Math.max(Mode.MIN_HZ, mode.hz() * (i == 0 ? airShift : 1));
            double ownHz = mode.hz() / mode.q();
            double bandwidthHz = Math.max(hz / Mode.MAX_Q, ownHz * (i == 0 ? airDamping : 1));
            double residue = 2 * Math.PI * ownHz / rateHz;
            bank[i].tuneToResidue(hz, bandwidthHz, residue * mode.gainRe(), residue * mode.gainIm(), rateHz);
            slowest = Math.min(slowest, Math.PI * bandwidthHz);
        }
        return slowest;
    }

    public boolean isEmpty() {
        return sectionsQ56.length + loops.length + bank.length + bloom.size() == 0;
    }

    public long bytes() {
        long bytes = isEmpty()
                ? 0
                : BASE_BYTES + (long) SECTION_BYTES * sectionsQ56.length + (long) BANK_BYTES * bank.length;
        for (Loop loop : loops) {
            bytes += LOOP_BYTES + (long) Integer.BYTES * loop.frames();
        }
        for (Diffuser diffuser : bloom) {
            bytes += DIFFUSER_BYTES + (long) Integer.BYTES * diffuser.frames(rateHz);
        }
        return bytes;
    }
}
