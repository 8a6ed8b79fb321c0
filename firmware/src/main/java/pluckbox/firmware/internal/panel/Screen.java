package pluckbox.firmware.internal.panel;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.monitor.Notice;
import pluckbox.firmware.internal.state.LiveControls;
import pluckbox.hal.internal.chip.Display;

/**
 * Draws the preset at the top and the last touched parameter below it, with a mark at the position of a pot that has
 * not yet taken it over. The corner shows each reason for silence or detuning in turn. It never allocates.
 */
final class Screen {
    private static final long NOTICE_NANOS = 1_500_000_000;
    private static final int WIDTH = Display.WIDTH;

    final Canvas canvas;
    private final StringBuilder text = new StringBuilder(2 * WIDTH / Canvas.LETTER_WIDTH);
    private final boolean tall;
    private final LiveControls controls;
    private final PanelState state;
    private int saves;
    private long noticeEndNanos;

    /**
     * This field and those below hold what was last drawn. Drawing is skipped when none has changed.
     */
    private String preset = "";

    private String notice = "";
    private int number;
    private @Nullable Parameter parameter;
    private double value;
    private double mark;

    Screen(int height, LiveControls controls, PanelState state) {
        this.controls = controls;
        this.state = state;
        canvas = new Canvas(height);
        tall = height > 32;
    }

    void update(long nowNanos) {
        Pot pot = state.pot;
        Parameter shown = state.shown;
        double newValue = controls.mailbox().get(shown);
        double newMark = pot != null && pot.parameter() == shown && pot.takeoverDirection() != 0 ? pot.position() : -1;
        String newPreset = controls.mailbox().presetName();
        String newNotice = notice(nowNanos);
        if (shown != parameter
                || newValue != value
                || newMark != mark
                || !newPreset.equals(preset)
                || !newNotice.equals(notice)
                || controls.mailbox().programNumber() != number) {
            parameter = shown;
            value = newValue;
            mark = newMark;
            preset = newPreset;
            notice = newNotice;
            number = controls.mailbox().programNumber();
            draw(shown);
        }
    }

    private String notice(long nowNanos) {
        if (saves != controls.state().saves()) {
            saves = controls.state().saves();
            noticeEndNanos = nowNanos + NOTICE_NANOS;
        }
        if (saves > 0 && nowNanos - noticeEndNanos < 0) {
            return "saved";
        }
        if (controls.mailbox().learning() != null) {
            return "learn";
        }
        if (state.page() == 1) {
            return "page 2";
        }
        long notices = controls.mailbox().notices();
        int count = Notice.count(notices);
        int turns = count + (controls.faults().any() ? 1 : 0);
        if (turns == 0) {
            return "";
        }
        int turn = Math.floorMod(nowNanos / NOTICE_NANOS, turns);
        return turn < count ? Notice.label(notices, turn) : "fault";
    }

    private void draw(Parameter shown) {
        canvas.clear();
        text.setLength(0);
        if (number < 0) {
            text.append("--");
        } else {
            text.append(number);
        }
        int letters = WIDTH / Canvas.LETTER_WIDTH;
        if (tall) {
            canvas.write(text, 0, 0, 1);
            canvas.write(preset, 0, preset.length() <= letters / 2 ? 12 : 16, preset.length() <= letters / 2 ? 2 : 1);
        } else {
            text.append(' ');
            text.append(preset, 0, Math.min(preset.length(), letters - 1 - notice.length() - text.length()));
            canvas.write(text, 0, 0, 1);
        }
        writeRight(notice, 0);
        canvas.write(shown.key(), 0, tall ? 35 : 9, 1);
        double position = shown.range().positionOf(value);
        text.setLength(0);
        text.append(mark < 0 ? "" : mark < position ? ">> " : "<< ");
        ValueText.append(text, shown, value);
        writeRight(text, tall ? 45 : 18);
        int bar = tall ? 57 : 27;
        canvas.fill(0, bar + 1, WIDTH, 1);
        canvas.fill(0, bar, (int) Math.round(position * WIDTH), 3);
        if (mark >= 0) {
            canvas.fill((int) Math.round(mark * (WIDTH - 2)), bar - 2, 2, 7);
        }
    }

    private void writeRight(CharSequence words, int top) {
        canvas.write(words, WIDTH + 1 - words.length() * Canvas.LETTER_WIDTH, top, 1);
    }
}
