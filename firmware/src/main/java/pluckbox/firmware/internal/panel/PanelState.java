package pluckbox.firmware.internal.panel;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;

/** The state that all controls share: the page, and the parameter last touched. It is guarded by the panel's lock. */
final class PanelState {
    static final int PAGES = 2;

    /** How many page switches are down. */
    int pageHolds;

    boolean pageLocked;

    /** Counts uses of any control. If it changes while a page switch is down, releasing that switch is not a tap. */
    long uses;

    /** The parameter that an encoder with the role {@code selected} changes. */
    Parameter selected = Parameter.DECAY;

    /** The parameter last touched, which the display shows and {@code learn} assigns. */
    Parameter shown = Parameter.DECAY;

    /** The pot that was last turned, or null if an encoder has chosen or changed a parameter since. */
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
