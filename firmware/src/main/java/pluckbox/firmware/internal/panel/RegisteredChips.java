package pluckbox.firmware.internal.panel;

import java.util.List;
import pluckbox.config.internal.board.Board;
import pluckbox.config.internal.board.ChipCatalog;
import pluckbox.hal.internal.chip.Adc;
import pluckbox.hal.internal.chip.AdcSpec;
import pluckbox.hal.internal.chip.Display;
import pluckbox.hal.internal.header.Header;
import pluckbox.hal.internal.registry.AdcType;
import pluckbox.hal.internal.registry.Chips;
import pluckbox.hal.internal.registry.DisplayType;

/** Joins board files to {@link Chips}: it lists the registered chips for the reader, and makes the drivers for a board. */
public final class RegisteredChips implements ChipCatalog {
    @Override
    public List<AdcChip> adcs() {
        return Chips.ADCS.stream()
                .map(AdcType::spec)
                .map(spec -> new AdcChip(
                        spec.partNumber(),
                        spec.bus() == AdcSpec.Bus.SPI,
                        spec.firstAddress(),
                        spec.lastAddress(),
                        spec.channels()))
                .toList();
    }

    @Override
    public List<DisplayChip> displays() {
        return Chips.DISPLAYS.stream()
                .map(DisplayType::spec)
                .map(spec ->
                        new DisplayChip(spec.partNumber(), spec.firstAddress(), spec.lastAddress(), spec.heights()))
                .toList();
    }

    /** A driver that scans the converter's pots in the board's order. */
    public static Adc adcDriver(Board board, Board.Converter converter, Header header) {
        int[] channels =
                board.potsOn(converter).stream().mapToInt(Board.Pot::channel).toArray();
        return Chips.adc(converter.chip().partNumber()).driver().create(header, converter.address(), channels);
    }

    public static Display displayDriver(Board.Display display, Header header) {
        return Chips.display(display.chip().partNumber())
                .driver()
                .create(header, display.address(), display.height(), display.flipped());
    }
}
