package pluckbox.firmware.internal.panel;

import pluckbox.config.internal.board.Action;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.daemon.Desk;
import pluckbox.firmware.internal.daemon.Mailbox;

/** Carries out what switches ask for. Nothing here waits for the disk. */
final class Actions {
    private final Desk desk;
    private final Focus focus;

    Actions(Desk desk, Focus focus) {
        this.desk = desk;
        this.focus = focus;
    }

    void once(Action action) {
        end(begin(action));
    }

    /** Returns what {@link #end} must be given when the switch comes up. */
    Action begin(Action asked) {
        Action action = asked == Action.STOMP ? stomp() : asked;
        Mailbox mailbox = desk.mailbox();
        switch (action) {
            case NEXT -> desk.bank().step(1);
            case PREVIOUS -> desk.bank().step(-1);
            case RECALL -> desk.bank().recall();
            case SAVE -> desk.bank().requestSave();
            case PAGE -> focus.pageHolds++;
            case PAGE_LOCK -> focus.pageLocked = !focus.pageLocked;
            case STRUM -> mailbox.strum(true);
            case STOP -> {
                if (desk.isOn(Parameter.STRUM_LATCH)) {
                    mailbox.cue(Mailbox.Cue.STOP);
                }
            }
            case MUTE -> mailbox.cue(Mailbox.Cue.MUTE);
            case TAP -> mailbox.cue(Mailbox.Cue.TAP);
            case LATCH -> desk.toggle(Parameter.STRUM_LATCH);
            case BYPASS -> desk.toggle(Parameter.BYPASS);
            case LEARN -> mailbox.listen(mailbox.listening() == null ? focus.shown : null);
            case PANIC -> mailbox.cue(Mailbox.Cue.PANIC);
            case NONE, STOMP -> {
                // Nothing is left to do.
            }
        }
        return action;
    }

    void end(Action action) {
        if (action == Action.PAGE) {
            focus.pageHolds--;
        } else if (action == Action.STRUM) {
            desk.mailbox().strum(false);
        }
    }

    /** What the main footswitch should do for the sound as it stands. */
    private Action stomp() {
        if (desk.isOn(Parameter.BYPASS)
                || (Desk.wantsInput(desk.mailbox()) && desk.hasInput().getAsBoolean())) {
            return Action.BYPASS;
        }
        return desk.meters().isPatternRunning() && desk.isOn(Parameter.STRUM_LATCH) ? Action.TAP : Action.STRUM;
    }
}
