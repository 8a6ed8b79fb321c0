package pluckbox.firmware.internal.panel;

import java.io.IOException;
import java.util.List;
import pluckbox.config.internal.board.Board;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.audio.Meters;
import pluckbox.firmware.internal.state.LiveControls;
import pluckbox.hal.internal.header.Header;

/** Drives the LEDs. */
final class Leds {
    private static final long FLASH_NANOS = 120_000_000;
    private static final long FAST_NANOS = 100_000_000;
    private static final long SLOW_NANOS = 400_000_000;
    private static final long SAVED_NANOS = 1_000_000_000;

    /** For this long after a pot was turned, the takeover LED shows the state of that pot only. */
    private static final long TURNING_NANOS = 3_000_000_000L;

    private final List<Board.Led> leds;
    private final Header.OutputLine[] lines;
    private final boolean[] lit;
    private final Pot[] pots;
    private final LiveControls controls;
    private final PanelState state;
    private final ChangeTimer notes = new ChangeTimer();
    private final ChangeTimer clips = new ChangeTimer();
    private final ChangeTimer saves = new ChangeTimer();
    private final ChangeTimer presets = new ChangeTimer();

    /** Remembers when a counter last changed. Its first value does not count as a change. */
    private static final class ChangeTimer {
        private boolean started;
        private long count;
        private long nanos;

        boolean isWithin(long spanNanos, long newCount, long nowNanos) {
            nanos = !started ? nowNanos - spanNanos : newCount == count ? nanos : nowNanos;
            started = true;
            count = newCount;
            return nowNanos - nanos < spanNanos;
        }
    }

    Leds(List<Board.Led> leds, Header header, Pot[] pots, LiveControls controls, PanelState state) throws IOException {
        this.leds = leds;
        this.pots = pots;
        this.controls = controls;
        this.state = state;
        lit = new boolean[leds.size()];
        lines = new Header.OutputLine[leds.size()];
        for (int i = 0; i < lines.length; i++) {
            lines[i] = header.output(leds.get(i).gpio());
        }
        turnOff();
    }

    void update(long nowNanos) throws IOException {
        for (int i = 0; i < lines.length; i++) {
            if (lit[i] != isLit(leds.get(i).shows(), nowNanos)) {
                set(i, !lit[i]);
            }
        }
    }

    void turnOff() throws IOException {
        for (int i = 0; i < lines.length; i++) {
            set(i, false);
        }
    }

    private void set(int index, boolean on) throws IOException {
        lines[index].setHigh(on != leds.get(index).inverted());
        lit[index] = on;
    }

    private boolean isLit(Board.Signal signal, long now) {
        Meters meters = controls.meters();
        return switch (signal) {
            case STATUS -> status(now);
            case ACTIVE -> !controls.isOn(Parameter.BYPASS) && (!meters.isPatternRunning() || meters.isOnBeat());
            case PAGE -> state.page() == 1;
            case TAKEOVER -> takeover(now);
            case NOTES -> notes.isWithin(FLASH_NANOS, meters.notes(), now) || meters.voices() > 0;
            case CLIP -> clips.isWithin(2 * FLASH_NANOS, meters.clips(), now);
            case TEMPO -> meters.isOnBeat();
        };
    }

    private boolean status(long now) {
        boolean changed = presets.isWithin(FLASH_NANOS, controls.mailbox().programNumber(), now);
        if (saves.isWithin(SAVED_NANOS, controls.state().saves(), now)
                || controls.mailbox().learning() != null) {
            return blinks(FAST_NANOS / 2, now);
        }
        return controls.faults().any() ? blinks(SLOW_NANOS, now) : !changed;
    }

    private boolean takeover(long now) {
        Pot turning = state.pot;
        if (turning != null
                && now - state.touchedNanos < TURNING_NANOS
                && turning.parameter() == state.shown
                && turning.takeoverDirection() != 0) {
            return blinks(turning.takeoverDirection() > 0 ? FAST_NANOS : SLOW_NANOS, now);
        }
        boolean waiting = false;
        for (Pot pot : pots) {
            waiting |= !pot.wiring.pedal() && pot.takeoverDirection() != 0;
        }
        return waiting;
    }

    private static boolean blinks(long halfNanos, long now) {
        return Math.floorMod(Math.floorDiv(now, halfNanos), 2) == 0;
    }
}
