package pluckbox.dsp.internal.control;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.signal.RealTimeMath;

/** One resonator on its way from one body's mode to the next's. With no isolation it passes its input unchanged. */
final class GlidingMode {
    double hz;
    double bandwidthHz;
    double isolationHz;

    /** Takes a mode's place at once; unless {@code open}, it starts without effect. */
    void jump(Mode mode, boolean open) {
        hz = mode.hz();
        bandwidthHz = mode.bandwidthHz();
        isolationHz = open ? mode.isolationHz() : 0;
    }

    /** Takes a step towards a mode, or towards no effect, and tells whether anything moved. */
    boolean approach(@Nullable Mode mode, double share) {
        double nextHz = mode == null ? hz : RealTimeMath.approach(hz, mode.hz(), share);
        double nextBandwidth =
                mode == null ? bandwidthHz : RealTimeMath.approach(bandwidthHz, mode.bandwidthHz(), share);
        double nextIsolation = RealTimeMath.approach(isolationHz, mode == null ? 0 : mode.isolationHz(), share);
        boolean moved = nextHz != hz || nextBandwidth != bandwidthHz || nextIsolation != isolationHz;
        hz = nextHz;
        bandwidthHz = nextBandwidth;
        isolationHz = nextIsolation;
        return moved;
    }
}
