package pluckbox.config.internal.board;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Parameter;

/**
 * A board file's contents.
 *
 * @param din whether the UART is a MIDI port
 * @param pins what uses each GPIO that is used, by its BCM number
 */
public record Board(
        String name,
        String description,
        boolean simulated,
        Dac dac,
        boolean din,
        List<Converter> converters,
        Optional<Display> display,
        List<Pot> pots,
        List<Encoder> encoders,
        List<Switch> switches,
        List<Led> leds,
        SortedMap<Integer, String> pins) {
    public static final Board NONE = new Board(
            "none",
            "No panel",
            false,
            Dac.NONE,
            false,
            List.of(),
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            Collections.emptySortedMap());

    /** The UART's device node, which the Pi's MIDI overlay sets to the MIDI baud rate. */
    private static final Path DIN_PORT = Path.of("/dev/ttyAMA0");

    /** The curve applied to a pot's position, before the parameter's own taper. */
    public enum Taper {
        LINEAR,
        LOG,
        ANTILOG
    }

    /** How a pot regains control of a parameter that a preset, MIDI or another control has changed. */
    public enum Takeover {
        PICKUP,
        SCALED,
        JUMP
    }

    /** How much of the quadrature cycle lies between two detents of an encoder. */
    public enum Step {
        FULL,
        HALF,
        QUARTER;

        public int quarters() {
            return 4 >> ordinal();
        }
    }

    /** What an encoder changes: a fixed parameter, the preset, which parameter is selected, or the selected one. */
    public enum Role {
        PARAMETER,
        PRESET,
        SELECT,
        SELECTED
    }

    /** What an LED shows. */
    public enum Signal {
        STATUS,
        ACTIVE,
        PAGE,
        TAKEOVER,
        NOTES,
        CLIP,
        TEMPO
    }

    /** An ADC. Its address is the I2C address, or on SPI the chip select. */
    public record Converter(String name, ChipCatalog.AdcChip chip, int address) {}

    /** An I2C display; a flipped one is mounted upside down. */
    public record Display(ChipCatalog.DisplayChip chip, int address, int height, boolean flipped) {}

    /** A pot's calibration: its readings at each end as fractions of the supply, its direction and its curve. */
    public record Travel(double low, double high, boolean inverted, Taper taper) {}

    /** A pot or pedal, with its parameter on each page. */
    public record Pot(
            String name,
            Converter converter,
            int channel,
            List<Parameter> pages,
            Travel travel,
            Takeover takeover,
            boolean pedal) {}

    /** What an encoder does on one page. */
    public record Turn(Role role, @Nullable Parameter parameter) {}

    /** An encoder, with its job on each page. */
    public record Encoder(String name, int a, int b, Step step, List<Turn> pages) {}

    /** A switch's actions on one page: as it goes down, after a short press, after a long one, and on a second tap. */
    public record Gestures(Action press, Action tap, Action longPress, Action doubleTap) {}

    /** A momentary switch to ground. */
    public record Switch(String name, int gpio, boolean normallyClosed, List<Gestures> pages) {}

    /** An LED, which is lit by a high line unless it is inverted. */
    public record Led(String name, int gpio, boolean inverted, Signal shows) {}

    /** The MIDI ports that the board adds: the UART if it has a real DIN socket, and otherwise none. */
    public List<Path> midiPorts() {
        return din && !simulated ? List.of(DIN_PORT) : List.of();
    }

    public boolean usesSpi() {
        return converters.stream().anyMatch(adc -> adc.chip.onSpi());
    }

    /** Whether the panel needs I2C. The DAC does not count, because its overlay enables I2C itself. */
    public boolean usesI2c() {
        return display.isPresent() || converters.stream().anyMatch(adc -> !adc.chip.onSpi());
    }

    public List<Pot> potsOn(Converter converter) {
        return pots.stream().filter(pot -> pot.converter.equals(converter)).toList();
    }
}
