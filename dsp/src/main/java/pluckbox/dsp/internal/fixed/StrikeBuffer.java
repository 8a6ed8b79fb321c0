package pluckbox.dsp.internal.fixed;

import java.util.Arrays;
import java.util.List;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.WoodCoefficients;

/** The tone bursts of the wood's strikes that are still to be heard, and the diffusers that follow them. */
final class StrikeBuffer {
    private static final int PRODUCT_SHIFT = Formats.TABLE_BITS + Formats.GAIN_BITS - Formats.SAMPLE_BITS;

    /** The diffusers are 170 dB down this long after a strike, and stop costing time. */
    private static final double BUSY_SECONDS = 0.2;

    /** A ring; the next frame to be heard is at {@code index}. */
    private final int[] aheadQ26;

    private final SchroederAllpass[] diffusers;
    private final int busyFrames;
    private int index;
    private int framesLeft;

    StrikeBuffer(List<Diffuser> design, int rateHz) {
        aheadQ26 = new int[WoodCoefficients.burstFrames(0, rateHz)];
        diffusers = SchroederAllpass.chain(design, rateHz);
        busyFrames = (int) (BUSY_SECONDS * rateHz);
    }

    void clear() {
        Arrays.fill(aheadQ26, 0);
        for (SchroederAllpass diffuser : diffusers) {
            diffuser.clear();
        }
        framesLeft = 0;
    }

    void shiftDown(int bits) {
        for (int i = 0; i < aheadQ26.length; i++) {
            aheadQ26[i] >>= bits;
        }
        for (SchroederAllpass diffuser : diffusers) {
            diffuser.shiftDown(bits);
        }
    }

    void add(short[] burstQ15, long gainQ28, int boostBits) {
        int at = index;
        for (short sample : burstQ15) {
            aheadQ26[at] = Formats.saturate(aheadQ26[at] + Formats.round(gainQ28 * sample, PRODUCT_SHIFT - boostBits));
            at = at + 1 == aheadQ26.length ? 0 : at + 1;
        }
        framesLeft = busyFrames;
    }

    /** Overwrites {@code samplesQ26} with the next frames. */
    void take(int[] samplesQ26, int frames) {
        int busy = Math.min(frames, framesLeft);
        framesLeft -= busy;
        for (int i = 0; i < busy; i++) {
            samplesQ26[i] = aheadQ26[index];
            aheadQ26[index] = 0;
            index = index + 1 == aheadQ26.length ? 0 : index + 1;
        }
        Arrays.fill(samplesQ26, busy, frames, 0);
        for (SchroederAllpass diffuser : diffusers) {
            diffuser.run(samplesQ26, busy);
        }
    }
}
