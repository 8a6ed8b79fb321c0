package pluckbox.firmware.internal.panel;

import java.util.Arrays;
import pluckbox.config.internal.board.Board;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.audio.Mailbox;

/** One pot or pedal: filters its readings, applies soft takeover for the current page, and sets the parameter. */
final class Pot {
    final Board.Pot wiring;
    private final PotFilter filter;
    private final SoftTakeover[] pages = new SoftTakeover[PanelState.PAGES];
    private final Mailbox mailbox;
    private final PanelState state;

    Pot(Board.Pot wiring, Mailbox mailbox, PanelState state) {
        this.wiring = wiring;
        this.mailbox = mailbox;
        this.state = state;
        filter = new PotFilter(wiring.travel());
        Arrays.setAll(
                pages,
                page -> new SoftTakeover(
                        wiring.takeover(), wiring.pages().get(page).range()));
    }

    void sample(double level, long nowNanos) {
        double from = filter.position();
        if (filter.sample(level, nowNanos)) {
            double value = mailbox.get(parameter());
            double next = pages[state.page()].move(from, filter.position(), value);
            if (next != value) {
                mailbox.set(parameter(), next);
            }
            state.touch(parameter(), this, nowNanos);
        }
    }

    Parameter parameter() {
        return wiring.pages().get(state.page());
    }

    double position() {
        return filter.position();
    }

    /** See {@link SoftTakeover#takeoverDirection}. */
    int takeoverDirection() {
        return pages[state.page()].takeoverDirection(position(), mailbox.get(parameter()));
    }
}
