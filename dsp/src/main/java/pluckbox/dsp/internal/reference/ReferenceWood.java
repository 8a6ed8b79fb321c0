package pluckbox.dsp.internal.reference;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.GAIN_BITS;
import static pluckbox.dsp.internal.math.Formats.TABLE_BITS;
import static pluckbox.dsp.internal.math.Formats.real;
import static pluckbox.dsp.internal.signal.WoodCoefficients.LINES;

import java.util.Arrays;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.signal.WoodCoefficients;
import pluckbox.dsp.internal.signal.WoodState;

/** The shared wood, a sample at a time; see {@link WoodCoefficients}. */
final class ReferenceWood implements WoodState {
    /** What each line takes of each line's output, and of the strike. */
    private static final double[][] MATRIX = {
        {0.5, -0.5, -0.5, 0.5}, {0.5, 0.5, 0.5, 0.5}, {0.5, -0.5, 0.5, -0.5}, {0.5, 0.5, -0.5, -0.5}
    };

    private static final double[] STRIKE_SIGNS = {1, 1, -1, 1};
    private static final int MID_ROW = 2;
    private static final int SIDE_ROW = 3;

    /** At full width, the channels then have almost no correlation. */
    private static final double SIDE_GAIN = 1.5;

    /** The side signal of the last frame. */
    double side;

    private final WoodCoefficients wood;
    private final double[] attack;
    private final double[] ring;
    private final ReferenceDiffusers attackDiffusers;
    private final ReferenceDiffusers ringDiffusers;
    private final double[][] lines = new double[LINES][];
    private final double[] low = new double[LINES];
    private final double[] damped = new double[LINES];
    private final double[] last = new double[Wood.MAX_MODES];
    private final double[] before = new double[Wood.MAX_MODES];
    private long frame;

    ReferenceWood(WoodCoefficients wood) {
        this.wood = wood;
        attack = new double[WoodCoefficients.burstFrames(0, wood.rateHz)];
        ring = new double[attack.length];
        attackDiffusers = new ReferenceDiffusers(WoodCoefficients.ATTACK_DIFFUSERS, wood.rateHz);
        ringDiffusers = new ReferenceDiffusers(WoodCoefficients.RING_DIFFUSERS, wood.rateHz);
        Arrays.setAll(lines, line -> new double[WoodCoefficients.lineFrames(line, wood.rateHz)]);
    }

    @Override
    public WoodCoefficients coefficients() {
        return wood;
    }

    @Override
    public void clear() {
        for (double[] line : lines) {
            Arrays.fill(line, 0);
        }
        Arrays.fill(attack, 0);
        Arrays.fill(ring, 0);
        Arrays.fill(low, 0);
        Arrays.fill(last, 0);
        Arrays.fill(before, 0);
        attackDiffusers.clear();
        ringDiffusers.clear();
    }

    void strike() {
        for (int band = 0; band < Wood.BANDS; band++) {
            for (int n = 0; n < wood.burstsQ15[band].length; n++) {
                double sample = real(wood.burstsQ15[band][n], TABLE_BITS);
                attack[at(attack, n)] += sample * real(wood.strikeQ28[Wood.ATTACK + band], GAIN_BITS);
                ring[at(ring, n)] += sample * real(wood.strikeQ28[Wood.RING + band], GAIN_BITS);
            }
        }
        for (int mode = 0; mode < wood.modeCount; mode++) {
            last[mode] += real(wood.strikeQ28[Wood.MODES + mode], GAIN_BITS);
        }
    }

    /** Returns the mid signal, and sets {@link #side}. */
    double next(double limit) {
        double mid = attackDiffusers.next(take(attack), limit) + network(ringDiffusers.next(take(ring), limit));
        for (int mode = 0; mode < wood.modeCount; mode++) {
            mid += last[mode];
            double next = real(wood.modeFirstQ30[mode], COEFFICIENT_BITS) * last[mode]
                    - real(wood.modeSecondQ30[mode], COEFFICIENT_BITS) * before[mode];
            before[mode] = last[mode];
            last[mode] = next;
        }
        frame++;
        return mid;
    }

    private double network(double strike) {
        for (int line = 0; line < LINES; line++) {
            double delayed = lines[line][at(lines[line], 0)];
            low[line] += real(wood.lowpassQ30, COEFFICIENT_BITS) * (delayed - low[line]);
            damped[line] = real(wood.highGainQ30[line], COEFFICIENT_BITS) * delayed
                    + real(wood.extraLowGainQ30[line], COEFFICIENT_BITS) * low[line];
        }
        for (int line = 0; line < LINES; line++) {
            lines[line][at(lines[line], 0)] = mixed(line) + STRIKE_SIGNS[line] * strike;
        }
        side = SIDE_GAIN * mixed(SIDE_ROW);
        return mixed(MID_ROW);
    }

    private double mixed(int row) {
        double sum = 0;
        for (int line = 0; line < LINES; line++) {
            sum += MATRIX[row][line] * damped[line];
        }
        return sum;
    }

    private double take(double[] buffer) {
        double sample = buffer[at(buffer, 0)];
        buffer[at(buffer, 0)] = 0;
        return sample;
    }

    private int at(double[] buffer, int ahead) {
        return (int) ((frame + ahead) % buffer.length);
    }
}
