package pluckbox.dsp.internal.fixed;

import static pluckbox.dsp.internal.math.Formats.COEFFICIENT_BITS;
import static pluckbox.dsp.internal.math.Formats.round;
import static pluckbox.dsp.internal.math.Formats.saturate;
import static pluckbox.dsp.internal.signal.WoodCoefficients.LINES;

import java.util.Arrays;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.WoodCoefficients;

/** The wood's dense modes; see {@link WoodCoefficients}. Each line is longer than a run, so a run is read at once. */
final class FeedbackDelayNetwork {
    private final int[][] linesQ26 = new int[LINES][];
    private final int[] indices = new int[LINES];
    private final long[] lowQ26 = new long[LINES];
    private final int[][] runsQ26 = new int[LINES][Ramp.TICK_FRAMES];

    FeedbackDelayNetwork(int rateHz) {
        Arrays.setAll(linesQ26, line -> new int[WoodCoefficients.lineFrames(line, rateHz)]);
    }

    void clear() {
        for (int[] line : linesQ26) {
            Arrays.fill(line, 0);
        }
        Arrays.fill(lowQ26, 0);
    }

    void shiftDown(int bits) {
        for (int line = 0; line < LINES; line++) {
            lowQ26[line] >>= bits;
            for (int i = 0; i < linesQ26[line].length; i++) {
                linesQ26[line][i] >>= bits;
            }
        }
    }

    /** Takes the strike in {@code samplesQ26}, overwrites it with the mid signal, and adds to {@code sideQ26}. */
    void run(int[] samplesQ26, int[] sideQ26, WoodCoefficients wood, int frames) {
        for (int line = 0; line < LINES; line++) {
            int first = Math.min(frames, linesQ26[line].length - indices[line]);
            System.arraycopy(linesQ26[line], indices[line], runsQ26[line], 0, first);
            System.arraycopy(linesQ26[line], 0, runsQ26[line], first, frames - first);
        }
        for (int line = 0; line < LINES; line += 2) {
            damp(line, wood, frames);
        }
        mix(samplesQ26, sideQ26, frames);
        for (int line = 0; line < LINES; line++) {
            int first = Math.min(frames, linesQ26[line].length - indices[line]);
            System.arraycopy(runsQ26[line], 0, linesQ26[line], indices[line], first);
            System.arraycopy(runsQ26[line], first, linesQ26[line], 0, frames - first);
            indices[line] = (indices[line] + frames) % linesQ26[line].length;
        }
    }

    /** Two lines at a time, so that neither lowpass waits for its own last product. The gain is below 1. */
    private void damp(int line, WoodCoefficients wood, int frames) {
        int[] a = runsQ26[line];
        int[] b = runsQ26[line + 1];
        long share = wood.lowpassQ30;
        long highA = wood.highGainQ30[line];
        long highB = wood.highGainQ30[line + 1];
        long extraA = wood.extraLowGainQ30[line];
        long extraB = wood.extraLowGainQ30[line + 1];
        long lowA = lowQ26[line];
        long lowB = lowQ26[line + 1];
        for (int i = 0; i < frames; i++) {
            lowA += round(share * (a[i] - lowA), COEFFICIENT_BITS);
            lowB += round(share * (b[i] - lowB), COEFFICIENT_BITS);
            a[i] = saturate(round(highA * a[i] + extraA * lowA, COEFFICIENT_BITS));
            b[i] = saturate(round(highB * b[i] + extraB * lowB, COEFFICIENT_BITS));
        }
        lowQ26[line] = lowA;
        lowQ26[line + 1] = lowB;
    }

    private void mix(int[] samplesQ26, int[] sideQ26, int frames) {
        int[] a = runsQ26[0];
        int[] b = runsQ26[1];
        int[] c = runsQ26[2];
        int[] d = runsQ26[3];
        for (int i = 0; i < frames; i++) {
            long strike = samplesQ26[i];
            long sumAb = (long) a[i] + b[i];
            long sumCd = (long) c[i] + d[i];
            long differenceAb = (long) a[i] - b[i];
            long differenceCd = (long) c[i] - d[i];
            long mid = (differenceAb + differenceCd) >> 1;
            long side = (sumAb - sumCd) >> 1;
            a[i] = saturate(((differenceAb - differenceCd) >> 1) + strike);
            b[i] = saturate(((sumAb + sumCd) >> 1) + strike);
            c[i] = saturate(mid - strike);
            d[i] = saturate(side + strike);
            samplesQ26[i] = saturate(mid);
            sideQ26[i] = saturate(sideQ26[i] + side + (side >> 1));
        }
    }
}
