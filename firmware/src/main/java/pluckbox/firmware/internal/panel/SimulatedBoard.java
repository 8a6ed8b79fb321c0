package pluckbox.firmware.internal.panel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.board.Board;
import pluckbox.dsp.Parameter;
import pluckbox.hal.internal.chip.Mcp3008;
import pluckbox.hal.internal.chip.Ssd1306;
import pluckbox.hal.internal.sim.SimulatedAds1115;
import pluckbox.hal.internal.sim.SimulatedContact;
import pluckbox.hal.internal.sim.SimulatedHeader;
import pluckbox.hal.internal.sim.SimulatedMcp3008;
import pluckbox.hal.internal.sim.SimulatedSsd1306;

/** A board's parts, simulated down to their lines and bus bytes and wired to a simulated header. */
public final class SimulatedBoard {
    private static final int NOISE_COUNTS = 2;

    private final Board board;
    private final SimulatedHeader header;
    private final Map<String, Double> positions = new ConcurrentHashMap<>();
    private final Map<Integer, SimulatedContact> contacts = new HashMap<>();
    private final @Nullable SimulatedSsd1306 display;

    /** Each pot starts where its parameter stands, so that it has hold of it. */
    public SimulatedBoard(Board board, LongSupplier clock, ToDoubleFunction<Parameter> values) {
        this.board = board;
        header = new SimulatedHeader(clock);
        for (Board.Pot pot : board.pots()) {
            Parameter parameter = pot.pages().get(0);
            positions.put(pot.name(), parameter.range().positionOf(values.applyAsDouble(parameter)));
        }
        board.converters().forEach(this::plug);
        board.switches().forEach(part -> wire(part.gpio(), part.normallyClosed()));
        board.encoders().forEach(encoder -> List.of(encoder.a(), encoder.b()).forEach(gpio -> wire(gpio, false)));
        display = board.display()
                .map(wiring -> {
                    SimulatedSsd1306 chip = new SimulatedSsd1306(wiring.height());
                    header.plugI2c(wiring.address(), chip);
                    return chip;
                })
                .orElse(null);
    }

    private void wire(int gpio, boolean closed) {
        contacts.put(gpio, new SimulatedContact(closed));
        header.wire(gpio, contact(gpio));
    }

    void plug(Board.Converter converter) {
        Board.Pot[] byChannel = new Board.Pot[Mcp3008.CHANNELS];
        board.potsOn(converter).forEach(pot -> byChannel[pot.channel()] = pot);
        SplittableRandom noise = new SplittableRandom(1);
        IntToDoubleFunction inputs = channel -> byChannel[channel] == null
                ? 0
                : PotFilter.levelFor(position(byChannel[channel]), byChannel[channel].travel())
                        + noise.nextInt(-NOISE_COUNTS, NOISE_COUNTS + 1) / 1_024.0;
        if (converter.chip() == Board.Chip.MCP3008) {
            header.plugSpi(converter.address(), new SimulatedMcp3008(inputs));
        } else {
            header.plugI2c(converter.address(), new SimulatedAds1115(inputs, System::nanoTime));
        }
    }

    public SimulatedHeader header() {
        return header;
    }

    public double position(Board.Pot pot) {
        return Objects.requireNonNull(positions.get(pot.name()));
    }

    void setPosition(Board.Pot pot, double position) {
        positions.put(pot.name(), position);
    }

    SimulatedContact contact(int gpio) {
        return Objects.requireNonNull(contacts.get(gpio));
    }

    public boolean isDown(Board.Switch part) {
        return contact(part.gpio()).isClosed() != part.normallyClosed();
    }

    public boolean isLit(Board.Led led) {
        return header.isDrivenHigh(led.gpio()) != led.inverted();
    }

    /** The display as its owner sees it: a row of 0 and 1 for each line of pixels. */
    public List<String> picture() {
        List<String> rows = new ArrayList<>();
        boolean flipped = board.display().map(Board.Display::flipped).orElse(false);
        for (int y = 0; display != null && y < display.height(); y++) {
            char[] row = new char[Ssd1306.WIDTH];
            for (int x = 0; x < row.length; x++) {
                row[x] = (flipped ? display.isLit(row.length - 1 - x, display.height() - 1 - y) : display.isLit(x, y))
                        ? '1'
                        : '0';
            }
            rows.add(new String(row));
        }
        return rows;
    }
}
