package pluckbox.firmware.internal.monitor;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pluckbox.config.internal.sound.ParameterText;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.Parameter;
import pluckbox.hal.internal.midi.MidiListener;

/**
 * One message of the {@link MidiMonitor}. Of a SysEx, it keeps the first two bytes.
 *
 * @param subject what it acted on, for the outcomes that name something
 */
public record MonitorEntry(
        double ageSeconds,
        String port,
        int status,
        int first,
        int second,
        Outcome outcome,
        String subject,
        double value) {
    public static final int SYSEX = 0xF0;

    private static final int BEND_CENTRE = 0x2000;

    /** Its age, port, bytes, meaning and effect, for people. */
    public List<String> columns() {
        return List.of(String.format(Locale.ROOT, "%.1f s ago", ageSeconds), port, bytes(), meaning(), effect());
    }

    private String bytes() {
        if (status == MidiMonitor.PORT_LOST) {
            return "";
        }
        int type = status & 0xF0;
        int count = status > SYSEX
                ? 1
                : type == MidiListener.PROGRAM_CHANGE || type == MidiListener.CHANNEL_PRESSURE ? 2 : 3;
        byte[] bytes = {(byte) status, (byte) first, (byte) second};
        return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes, 0, count) + (status == SYSEX ? " ..." : "");
    }

    private String meaning() {
        String channel = "ch " + ((status & 0x0F) + 1) + " ";
        return switch (status < SYSEX ? status & 0xF0 : status) {
            case MidiListener.NOTE_OFF -> channel + "note off " + first;
            case MidiListener.NOTE_ON -> channel + "note on " + first + " = " + second;
            case MidiListener.KEY_PRESSURE -> channel + "key pressure " + first + " = " + second;
            case MidiListener.CONTROL_CHANGE -> channel + "CC " + first + " = " + second;
            case MidiListener.PROGRAM_CHANGE -> channel + "program " + first;
            case MidiListener.CHANNEL_PRESSURE -> channel + "pressure " + first;
            case MidiListener.PITCH_BEND -> channel + "bend " + ((second << 7 | first) - BEND_CENTRE);
            case SYSEX -> "SysEx";
            case MidiListener.CLOCK -> "clock";
            case MidiListener.START -> "start";
            case MidiListener.CONTINUE -> "continue";
            case MidiListener.STOP -> "stop";
            case MidiListener.SYSTEM_RESET -> "system reset";
            default -> "port lost";
        };
    }

    private String effect() {
        String shown = Stream.of(Parameter.values())
                .filter(parameter -> outcome == Outcome.SET && parameter.key().equals(subject))
                .map(parameter -> ParameterText.brief(parameter, value))
                .findFirst()
                .orElseGet(() -> Numbers.exact(Math.rint(100 * value) / 100 + 0.0));
        return outcome.text.replace("#", shown).replace("@", subject);
    }
}
