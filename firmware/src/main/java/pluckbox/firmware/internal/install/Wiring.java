package pluckbox.firmware.internal.install;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.config.internal.board.Board;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.report.Page;
import pluckbox.hal.internal.registry.Chips;

/** A board's wiring instructions: tables of pins and ADC channels, notes, and a drawing of the header. */
public final class Wiring {
    /** The Pi's 40-pin header, from pin 1: a GPIO's BCM number, or the name of a supply. */
    private static final List<String> HEADER =
            List.of(("3V3 5V 2 5V 3 GND 4 14 GND 15 17 18 27 GND 22 23 3V3 24 10 GND "
                            + "9 25 11 8 GND 7 0 1 5 GND 6 12 13 GND 19 16 26 20 GND 21")
                    .split(" ", -1));

    /** Keyed by a supply's name, or by the first three letters of a pin's use. */
    private static final Map<String, String> COLOURS = Map.of(
            "3V3", "#e08a00", "5V", "#d0342c", "GND", "#222", "I2S", "#7b3fb5", "I2C", "#1f6fd0", "SPI", "#c2308c",
            "UAR", "#7a5b33");

    private static final int ROW = 28;

    private Wiring() {}

    private static boolean isGpio(int pin) {
        return HEADER.get(pin - 1).matches("\\d+");
    }

    private static String use(Board board, int pin) {
        return isGpio(pin) ? board.pins().getOrDefault(Integer.parseInt(HEADER.get(pin - 1)), "") : "";
    }

    /** The pin table: a row of headings, then a row for each pin in use. */
    public static List<List<String>> pins(Board board) {
        return Stream.concat(
                        Stream.of(List.of("Pin", "GPIO", "Goes to")),
                        IntStream.rangeClosed(1, HEADER.size())
                                .filter(pin -> !use(board, pin).isEmpty())
                                .mapToObj(pin -> List.of(String.valueOf(pin), HEADER.get(pin - 1), use(board, pin))))
                .toList();
    }

    /** The ADC channel table: a row of headings, then a row for each pot. */
    public static List<List<String>> channels(Board board) {
        return Stream.concat(
                        Stream.of(List.of("Converter", "Channel", "Wiper of", "Sets", "On page 2")),
                        board.pots().stream().map(pot -> {
                            Board.Converter adc = pot.converter();
                            String place = adc.chip().onSpi()
                                    ? " on CE" + adc.address()
                                    : " at 0x" + Integer.toHexString(adc.address());
                            return List.of(
                                    adc.chip().partNumber() + place,
                                    String.valueOf(pot.channel()),
                                    pot.name(),
                                    pot.pages().get(0).key(),
                                    pot.pages().get(1).key());
                        }))
                .toList();
    }

    public static List<String> notes(Board board) {
        List<String> notes = new ArrayList<>(
                List.of(
                        "3.3 V is on pins 1 and 17, 5 V on 2 and 4, and ground on 6, 9, 14, 20, 25, 30, 34 and 39. No GPIO may see 5 V."));
        if (!board.switches().isEmpty() || !board.encoders().isEmpty()) {
            notes.add("Each switch, and each encoder's common pin, goes to ground. The pull-ups are the Pi's own.");
        }
        if (!board.leds().isEmpty()) {
            notes.add(
                    "Each LED has 470 ohms in series, and its cathode on ground; an inverted one has its anode on 3.3 V.");
        }
        if (!board.pots().isEmpty()) {
            notes.add(
                    "Each pot lies between 3.3 V and ground, with 10 nF from its wiper to ground. Power its converter from 3.3 V too.");
        }
        board.converters().stream()
                .map(adc -> Chips.adc(adc.chip().partNumber()).spec().wiringNote())
                .filter(note -> !note.isEmpty())
                .distinct()
                .forEach(notes::add);
        board.display()
                .ifPresent(display -> notes.add("The " + display.chip().partNumber() + " is on I2C at 0x"
                        + Integer.toHexString(display.address()) + ", powered from 3.3 V."));
        if (board.din()) {
            notes.add("DIN MIDI comes in through an optocoupler, whose output is pulled up to 3.3 V.");
        }
        return notes;
    }

    /** The header from above, with pin 1 at the top left. */
    public static String svg(Board board) {
        int height = 70 + ROW * HEADER.size() / 2 + 14;
        StringBuilder svg = new StringBuilder(format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='860' height='%d' viewBox='0 0 860 %<d' font-family='sans-serif' font-size='13'>%n",
                height));
        svg.append("<rect width='100%' height='100%' fill='#fff'/>\n");
        svg.append(format(
                "<text x='430' y='26' text-anchor='middle' font-size='18' font-weight='bold'>%s</text>%n",
                Page.escape(Faults.oneLine(board.name()))));
        svg.append(
                "<text x='430' y='46' text-anchor='middle' fill='#555'>From above, with the SD card at the top and the edge of the Pi on the right</text>\n");
        svg.append(format(
                "<rect x='398' y='58' width='64' height='%d' rx='5' fill='#e4e4e4'/>%n", ROW * HEADER.size() / 2 + 8));
        IntStream.rangeClosed(1, HEADER.size()).forEach(pin -> svg.append(drawPin(board, pin)));
        return svg.append("</svg>\n").toString();
    }

    private static String drawPin(Board board, int pin) {
        String use = use(board, pin);
        String name = isGpio(pin) ? "GPIO " + HEADER.get(pin - 1) : HEADER.get(pin - 1);
        String colour = isGpio(pin) && use.isEmpty()
                ? "#aaa"
                : COLOURS.getOrDefault(isGpio(pin) ? use.substring(0, 3) : name, "#1c8443");
        int side = pin % 2 == 1 ? -1 : 1;
        int x = 430 + 15 * side;
        int y = 76 + (pin - 1) / 2 * ROW;
        String text = "<text x='%d' y='%d' text-anchor='%s' fill='%s'>%s</text>";
        String anchor = side < 0 ? "end" : "start";
        return format(
                        "<rect x='%d' y='%d' width='24' height='24' rx='%d' fill='%s'/>",
                        x - 12, y - 12, pin == 1 ? 0 : 12, colour)
                + format(text, x, y + 5, "middle", "#fff", pin)
                + format(text, x + 26 * side, y + 5, anchor, colour, name)
                + format(text, x + 98 * side, y + 5, anchor, "#111", Page.escape(use)) + "\n";
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
