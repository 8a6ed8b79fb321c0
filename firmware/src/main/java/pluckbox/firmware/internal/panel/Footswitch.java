package pluckbox.firmware.internal.panel;

import java.io.IOException;
import pluckbox.config.internal.board.Action;
import pluckbox.config.internal.board.Board;
import pluckbox.hal.internal.chip.Debouncer;
import pluckbox.hal.internal.header.Header;

/**
 * Debounces one switch and recognises its gestures. A press acts on the first edge. A tap acts on release or, if the
 * switch has a double-tap action, when the time for a second tap has passed. If another control is used while a page
 * switch is down, releasing it triggers no tap or long press.
 */
final class Footswitch {
    static final long BOUNCE_NANOS = 20_000_000;
    static final long LONG_NANOS = 800_000_000;
    static final long DOUBLE_NANOS = 250_000_000;

    private final Board.Switch wiring;
    private final Header.InputLine line;
    private final Debouncer contact;
    private final SwitchActions actions;
    private final PanelState state;

    /** The actions of the page that was active when the switch went down. */
    private Board.Gestures gestures;

    private Action held = Action.NONE;
    private long edgeNanos;
    private long usesAtPress;
    /** Whether the current press has had its gesture, so that its release triggers nothing. */
    private boolean handled = true;

    private boolean tapPending;

    Footswitch(Board.Switch wiring, Header header, SwitchActions actions, PanelState state) throws IOException {
        this.wiring = wiring;
        this.actions = actions;
        this.state = state;
        line = header.input(wiring.gpio());
        contact = new Debouncer(BOUNCE_NANOS, isDown(), header.nanoTime());
        gestures = wiring.pages().get(0);
    }

    private boolean isDown() throws IOException {
        return line.isHigh() == wiring.normallyClosed();
    }

    void poll(long nowNanos) throws IOException {
        if (tapPending && nowNanos - edgeNanos > DOUBLE_NANOS) {
            tapPending = false;
            actions.once(gestures.tap());
        }
        if (contact.sample(isDown(), nowNanos)) {
            if (contact.isClosed()) {
                press();
            } else {
                release(nowNanos - edgeNanos >= LONG_NANOS);
            }
            edgeNanos = nowNanos;
        } else if (contact.isClosed() && !handled && held != Action.PAGE && nowNanos - edgeNanos >= LONG_NANOS) {
            handled = true;
            actions.once(gestures.longPress());
        }
    }

    private void press() {
        handled = tapPending;
        if (tapPending) {
            tapPending = false;
            actions.once(gestures.doubleTap());
        } else {
            gestures = wiring.pages().get(state.pageHolds > 0 ? 1 : 0);
        }
        usesAtPress = ++state.uses;
        held = actions.begin(gestures.press());
    }

    private void release(boolean wasLong) {
        handled |= held == Action.PAGE && state.uses != usesAtPress;
        endHeldAction();
        if (!handled && (wasLong || gestures.doubleTap() == Action.NONE)) {
            actions.once(wasLong ? gestures.longPress() : gestures.tap());
        } else {
            tapPending = !handled;
        }
        handled = true;
    }

    /** Ends the held action, on release or when the GPIO line has failed. */
    void endHeldAction() {
        actions.end(held);
        held = Action.NONE;
    }
}
