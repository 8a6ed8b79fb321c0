package pluckbox.dsp.internal.fixed;

import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.StringCoefficients;

/** Gathers stiff strings that ring freely, and runs each four of them through {@link Lanes}. */
final class StringQuartet {
    private final Lanes lanes;
    private final StringLoop[] loops = new StringLoop[Lanes.COUNT];
    private final StringCoefficients[] strings = new StringCoefficients[Lanes.COUNT];
    private final int[] figures = new int[Lanes.COUNT * Dispersion.FIGURES];
    private final int[] samplesQ25 = new int[Lanes.COUNT * Ramp.TICK_FRAMES];
    private int count;

    StringQuartet(Lanes lanes) {
        this.lanes = lanes;
    }

    /** Takes a string for one whole tick, unless that tick would read what it writes. */
    boolean offer(StringLoop loop, StringCoefficients string, StringSum sum) {
        if (string.dispersionQ15 == 0 || string.isBeingPlucked() || !loop.readiesWholeTick(string)) {
            return false;
        }
        loops[count] = loop;
        strings[count++] = string;
        if (count == Lanes.COUNT) {
            count = 0;
            run(sum);
        }
        return true;
    }

    private void run(StringSum sum) {
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            loops[lane].read(strings[lane], samplesQ25, lane);
            int[] own = loops[lane].dispersion.figures;
            for (int i = 0; i < Dispersion.FIGURES; i++) {
                figures[Lanes.COUNT * i + lane] = own[i];
            }
        }
        lanes.disperse(figures, samplesQ25);
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            int[] own = loops[lane].dispersion.figures;
            for (int i = 1; i < Dispersion.FIGURES; i++) {
                own[i] = figures[Lanes.COUNT * i + lane];
            }
            loops[lane].close(samplesQ25, lane, strings[lane], sum);
        }
    }

    /** Runs those that are left over, one by one. */
    void flush(StringSum sum) {
        for (; count > 0; count--) {
            loops[count - 1].run(null, strings[count - 1], sum, 0, Ramp.TICK_FRAMES);
        }
    }
}
