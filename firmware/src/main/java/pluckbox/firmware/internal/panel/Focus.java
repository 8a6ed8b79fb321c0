package pluckbox.firmware.internal.panel;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;

/** What the player is doing: the page, and the parameter last touched. It is guarded by the panel's lock. */
final class Focus {
    static final int PAGES = 2;

    /** How many page switches are down. */
    int pageHolds;

    boolean pageLocked;

    /** Counts each use of a control, so that a page switch can tell a hold from a tap. */
    long uses;

    /** What the {@code selected} encoder turns, and what {@code learn} listens for. */
    Parameter selected = Parameter.DECAY;

    Parameter shown = Parameter.DECAY;

    /** The pot that was last turned, unless an encoder has been since. */
    @Nullable
    Pot pot;

    long touchedNanos;

    int page() {
        return pageHolds > 0 != pageLocked ? 1 : 0;
    }

    void touch(Parameter parameter, @Nullable Pot by, long nowNanos) {
        shown = parameter;
        pot = by;
        touchedNanos = nowNanos;
        uses++;
    }
}
