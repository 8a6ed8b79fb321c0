package pluckbox.firmware.internal.panel;

import java.util.Arrays;
import pluckbox.config.internal.board.Board;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.audio.Mailbox;

/** One pot or pedal, from its readings to its parameter. */
final class Pot {
    final Board.Pot wiring;
    private final PotFilter filter;
    private final SoftTakeover[] pages = new SoftTakeover[Focus.PAGES];
    private final Mailbox mailbox;
    private final Focus focus;

    Pot(Board.Pot wiring, Mailbox mailbox, Focus focus) {
        this.wiring = wiring;
        this.mailbox = mailbox;
        this.focus = focus;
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
            double next = pages[focus.page()].move(from, filter.position(), value);
            if (next != value) {
                mailbox.set(parameter(), next);
            }
            focus.touch(parameter(), this, nowNanos);
        }
    }

    Parameter parameter() {
        return wiring.pages().get(focus.page());
    }

    double position() {
        return filter.position();
    }

    /** See {@link SoftTakeover#gap}. */
    int gap() {
        return pages[focus.page()].gap(position(), mailbox.get(parameter()));
    }
}
