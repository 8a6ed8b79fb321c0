package pluckbox.firmware.internal.panel;

import pluckbox.config.internal.board.Action;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.audio.Mailbox;
import pluckbox.firmware.internal.state.LiveControls;

/** Carries out what switches ask for. Nothing here waits for the disk. */
final class Actions {
    private final LiveControls controls;
    private final Focus focus;

    Actions(LiveControls controls, Focus focus) {
        this.controls = controls;
        this.focus = focus;
    }

    void once(Action action) {
        end(begin(action));
    }

    /** Returns what {@link #end} must be given when the switch comes up. */
    Action begin(Action asked) {
        Action action = asked == Action.STOMP ? stomp() : asked;
        Mailbox mailbox = controls.mailbox();
        switch (action) {
            case NEXT -> controls.bank().step(1);
            case PREVIOUS -> controls.bank().step(-1);
            case RECALL -> controls.bank().recall();
            case SAVE -> controls.bank().requestSave();
            case PAGE -> focus.pageHolds++;
            case PAGE_LOCK -> focus.pageLocked = !focus.pageLocked;
            case STRUM -> mailbox.strum(true);
            case STOP -> {
                if (controls.isOn(Parameter.STRUM_LATCH)) {
                    mailbox.cue(Mailbox.Cue.STOP);
                }
            }
            case MUTE -> mailbox.cue(Mailbox.Cue.MUTE);
            case TAP -> mailbox.cue(Mailbox.Cue.TAP);
            case LATCH -> controls.toggle(Parameter.STRUM_LATCH);
            case BYPASS -> controls.toggle(Parameter.BYPASS);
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
            controls.mailbox().strum(false);
        }
    }

    /** What the main footswitch should do for the sound as it stands. */
    private Action stomp() {
        if (controls.isOn(Parameter.BYPASS)
                || (LiveControls.wantsInput(controls.mailbox())
                        && controls.hasInput().getAsBoolean())) {
            return Action.BYPASS;
        }
        return controls.meters().isPatternRunning() && controls.isOn(Parameter.STRUM_LATCH) ? Action.TAP : Action.STRUM;
    }
}
