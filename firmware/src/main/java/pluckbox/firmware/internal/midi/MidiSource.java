package pluckbox.firmware.internal.midi;

import java.util.Arrays;
import pluckbox.config.internal.settings.MidiFunction;
import pluckbox.firmware.internal.controllers.Button;
import pluckbox.firmware.internal.controllers.ParameterNumber;

/** What belongs to one port and to no other: its name, and what it has selected or half sent on each channel. */
public final class MidiSource {
    /** Sources are told apart by a bit of a long. Index 0 is for files, {@code ctl} and the web page. */
    public static final int COUNT = Long.SIZE;

    static final int BANK_MSB = 0;
    static final int BANK_LSB = 32;

    private static final int CONTROLLERS = 128;
    private static final int BUTTONS = MidiFunction.values().length - MidiFunction.PREVIOUS.ordinal();

    final int index;
    final String name;

    private final ParameterNumber[] numbers = new ParameterNumber[MidiDispatcher.CHANNELS];
    private final Button[] buttons = new Button[MidiDispatcher.CHANNELS * BUTTONS];
    private final byte[] values = new byte[MidiDispatcher.CHANNELS * CONTROLLERS];

    public MidiSource(int index, String name) {
        this.index = index;
        this.name = name;
        Arrays.setAll(numbers, i -> new ParameterNumber());
        Arrays.setAll(buttons, i -> new Button());
    }

    public int index() {
        return index;
    }

    ParameterNumber number(int channel) {
        return numbers[channel];
    }

    Button button(int channel, MidiFunction function) {
        return buttons[channel * BUTTONS + function.ordinal() - MidiFunction.PREVIOUS.ordinal()];
    }

    /** After a program change, a sequence that repeats a button's 127 means another press. */
    void rearmButtons(int channel) {
        for (int i = 0; i < BUTTONS; i++) {
            buttons[channel * BUTTONS + i].rearm();
        }
    }

    void remember(int channel, int controller, int value) {
        values[channel * CONTROLLERS + controller] = (byte) value;
    }

    /** The last value of a controller, or 0. */
    int last(int channel, int controller) {
        return values[channel * CONTROLLERS + controller];
    }

    /** Some keyboards count banks in the high byte and some in the low one, so either may be used alone. */
    int bank(int channel) {
        int high = last(channel, BANK_MSB);
        int low = last(channel, BANK_LSB);
        return low == 0 ? high : high << 7 | low;
    }

    /** Deselects each channel's RPN, so that a stray data entry cannot detune it. */
    public void deselectNumbers() {
        for (ParameterNumber number : numbers) {
            number.deselect();
        }
    }

    /** Forgets all, as the next device on this port would expect. */
    void reset() {
        Arrays.fill(values, (byte) 0);
        deselectNumbers();
        for (Button button : buttons) {
            button.release();
        }
    }
}
