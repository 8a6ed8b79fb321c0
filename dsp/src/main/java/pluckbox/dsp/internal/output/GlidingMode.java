package pluckbox.dsp.internal.output;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.math.RealTimeMath;

/** The smoothed frequency and bandwidths of one resonator, which glide when the body changes. With no isolation it passes its input unchanged. */
final class GlidingMode {
    double hz;
    double bandwidthHz;
    double isolationHz;

    /**
     * Takes a step towards a mix of two modes, and tells whether anything moved. Where a body lacks the mode it counts
     * as one without effect; a {@code share} of 1 gets there at once.
     */
    boolean approach(@Nullable Mode first, @Nullable Mode second, double morph, double share) {
        Mode from = first == null ? second : first;
        Mode to = second == null ? first : second;
        double nextHz = hz;
        double nextBandwidth = bandwidthHz;
        if (from != null && to != null) {
            // A resonator that has never sounded starts in its place.
            double placeShare = hz == 0 ? 1 : share;
            nextHz = RealTimeMath.approach(hz, from.hz() + morph * (to.hz() - from.hz()), placeShare);
            nextBandwidth = RealTimeMath.approach(
                    bandwidthHz, from.bandwidthHz() + morph * (to.bandwidthHz() - from.bandwidthHz()), placeShare);
        }
        double isolation = (first == null ? 0 : (1 - morph) * first.isolationHz())
                + (second == null ? 0 : morph * second.isolationHz());
        double nextIsolation = RealTimeMath.approach(isolationHz, isolation, share);
        boolean moved = nextHz != hz || nextBandwidth != bandwidthHz || nextIsolation != isolationHz;
        hz = nextHz;
        bandwidthHz = nextBandwidth;
        isolationHz = nextIsolation;
        return moved;
    }

    void clear() {
        hz = 0;
        bandwidthHz = 0;
        isolationHz = 0;
    }
}
