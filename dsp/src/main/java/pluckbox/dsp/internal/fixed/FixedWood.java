package pluckbox.dsp.internal.fixed;

import java.util.Arrays;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.math.Formats;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.WoodCoefficients;
import pluckbox.dsp.internal.signal.WoodState;

/** The shared wood in fixed point; see {@link WoodCoefficients}. */
final class FixedWood implements WoodState {
    /** The low modes are in direct form, whose rounding near z = 1 needs this many bits. There is room for 2,048. */
    private static final int MODE_BITS = 50;

    private final WoodCoefficients wood;
    private final StrikeBuffer attack;
    private final StrikeBuffer ring;
    private final FeedbackDelayNetwork network;
    private final long[] lastQ50 = new long[Wood.MAX_MODES];
    private final long[] beforeQ50 = new long[Wood.MAX_MODES];
    private final int[] partQ26 = new int[Ramp.TICK_FRAMES];
    private final long[] sumQ26 = new long[Ramp.TICK_FRAMES];

    FixedWood(WoodCoefficients wood) {
        this.wood = wood;
        attack = new StrikeBuffer(WoodCoefficients.ATTACK_DIFFUSERS, wood.rateHz);
        ring = new StrikeBuffer(WoodCoefficients.RING_DIFFUSERS, wood.rateHz);
        network = new FeedbackDelayNetwork(wood.rateHz);
    }

    @Override
    public WoodCoefficients coefficients() {
        return wood;
    }

    @Override
    public void clear() {
        attack.clear();
        ring.clear();
        network.clear();
        Arrays.fill(lastQ50, 0);
        Arrays.fill(beforeQ50, 0);
    }

    void shiftDown(int bits) {
        attack.shiftDown(bits);
        ring.shiftDown(bits);
        network.shiftDown(bits);
        for (int mode = 0; mode < Wood.MAX_MODES; mode++) {
            lastQ50[mode] >>= bits;
            beforeQ50[mode] >>= bits;
        }
    }

    void addTo(int[] midQ26, int[] sideQ26, int boostBits, int frames) {
        if (wood.struck) {
            strike(boostBits);
        }
        attack.take(partQ26, frames);
        for (int i = 0; i < frames; i++) {
            sumQ26[i] = (long) midQ26[i] + partQ26[i];
        }
        for (int mode = 0; mode < wood.modeCount; mode += 2) {
            addModes(mode, frames);
        }
        ring.take(partQ26, frames);
        network.run(partQ26, sideQ26, wood, frames);
        for (int i = 0; i < frames; i++) {
            midQ26[i] = Formats.saturate(sumQ26[i] + partQ26[i]);
        }
    }

    private void strike(int boostBits) {
        for (int band = 0; band < Wood.BANDS; band++) {
            attack.add(wood.burstsQ15[band], wood.strikeQ28[Wood.ATTACK + band], boostBits);
            ring.add(wood.burstsQ15[band], wood.strikeQ28[Wood.RING + band], boostBits);
        }
        for (int mode = 0; mode < wood.modeCount; mode++) {
            lastQ50[mode] += (long) wood.strikeQ28[Wood.MODES + mode] << (MODE_BITS - Formats.GAIN_BITS + boostBits);
        }
    }

    /** Two modes at a time, so that neither waits for its own last product. */
    private void addModes(int mode, int frames) {
        long firstA = wood.modeFirstQ30[mode];
        long secondA = wood.modeSecondQ30[mode];
        long firstB = wood.modeFirstQ30[mode + 1];
        long secondB = wood.modeSecondQ30[mode + 1];
        long lastA = lastQ50[mode];
        long beforeA = beforeQ50[mode];
        long lastB = lastQ50[mode + 1];
        long beforeB = beforeQ50[mode + 1];
        for (int i = 0; i < frames; i++) {
            sumQ26[i] += (lastA + lastB) >> (MODE_BITS - Formats.SAMPLE_BITS);
            long nextA = Formats.times(lastA, firstA) - Formats.times(beforeA, secondA);
            long nextB = Formats.times(lastB, firstB) - Formats.times(beforeB, secondB);
            beforeA = lastA;
            beforeB = lastB;
            lastA = nextA;
            lastB = nextB;
        }
        lastQ50[mode] = lastA;
        beforeQ50[mode] = beforeA;
        lastQ50[mode + 1] = lastB;
        beforeQ50[mode + 1] = beforeB;
    }
}
