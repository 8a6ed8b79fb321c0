package pluckbox.firmware.internal.panel;

import java.io.IOException;
import pluckbox.config.internal.board.Action;
import pluckbox.config.internal.board.Board;
import pluckbox.hal.internal.chip.Debouncer;
import pluckbox.hal.internal.header.Header;

/**
 * One switch, from its contact to its actions. A press acts on the first edge. A tap acts on release, or where there
 * is a double tap, once it is clear that none is coming. A page switch that was used as one does nothing else.
 */
final class Footswitch {
    static final long BOUNCE_NANOS = 20_000_000;
    static final long LONG_NANOS = 800_000_000;
    static final long DOUBLE_NANOS = 250_000_000;

    private final Board.Switch wiring;
    private final Header.InputLine line;
    private final Debouncer contact;
    private final Actions actions;
    private final Focus focus;

    /** Of the page on which it went down. */
    private Board.Gestures gestures;

    private Action held = Action.NONE;
    private long edgeNanos;
    private long usesAtPress;
    private boolean spent = true;
    private boolean tapWaits;

    Footswitch(Board.Switch wiring, Header header, Actions actions, Focus focus) throws IOException {
        this.wiring = wiring;
        this.actions = actions;
        this.focus = focus;
        line = header.input(wiring.gpio());
        contact = new Debouncer(BOUNCE_NANOS, isDown(), header.nanoTime());
        gestures = wiring.pages().get(0);
    }

    private boolean isDown() throws IOException {
        return line.isHigh() == wiring.normallyClosed();
    }

    void poll(long nowNanos) throws IOException {
        if (tapWaits && nowNanos - edgeNanos > DOUBLE_NANOS) {
            tapWaits = false;
            actions.once(gestures.tap());
        }
        if (contact.sample(isDown(), nowNanos)) {
            if (contact.isClosed()) {
                press();
            } else {
                release(nowNanos - edgeNanos >= LONG_NANOS);
            }
            edgeNanos = nowNanos;
        } else if (contact.isClosed() && !spent && held != Action.PAGE && nowNanos - edgeNanos >= LONG_NANOS) {
            spent = true;
            actions.once(gestures.longPress());
        }
    }

    private void press() {
        spent = tapWaits;
        if (tapWaits) {
            tapWaits = false;
            actions.once(gestures.doubleTap());
        } else {
            gestures = wiring.pages().get(focus.pageHolds > 0 ? 1 : 0);
        }
        usesAtPress = ++focus.uses;
        held = actions.begin(gestures.press());
    }

    private void release(boolean wasLong) {
        spent |= held == Action.PAGE && focus.uses != usesAtPress;
        letGo();
        if (!spent && (wasLong || gestures.doubleTap() == Action.NONE)) {
            actions.once(wasLong ? gestures.longPress() : gestures.tap());
        } else {
            tapWaits = !spent;
        }
        spent = true;
    }

    /** Ends what the switch holds, as when its line has failed. */
    void letGo() {
        actions.end(held);
        held = Action.NONE;
    }
}
