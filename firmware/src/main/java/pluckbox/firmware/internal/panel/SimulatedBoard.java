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
import pluckbox.hal.internal.chip.Display;
import pluckbox.hal.internal.registry.Chips;
import pluckbox.hal.internal.sim.SimulatedContact;
import pluckbox.hal.internal.sim.SimulatedDisplay;
import pluckbox.hal.internal.sim.SimulatedHeader;

/** A board's parts, simulated down to their lines and bus bytes and wired to a simulated header. */
public final class SimulatedBoard {
    private static final int NOISE_COUNTS = 2;

    private final Board board;
    private final SimulatedHeader header;
    private final Map<String, Double> positions = new ConcurrentHashMap<>();
    private final Map<Integer, SimulatedContact> contacts = new HashMap<>();
    private final @Nullable SimulatedDisplay display;

    /** Each pot starts at its parameter's value, so that it needs no takeover. */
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
                    SimulatedDisplay chip = Chips.display(wiring.chip().partNumber())
                            .simulator()
                            .apply(wiring.height());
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
        Board.Pot[] byChannel = new Board.Pot[converter.chip().channels()];
        board.potsOn(converter).forEach(pot -> byChannel[pot.channel()] = pot);
        SplittableRandom noise = new SplittableRandom(1);
        IntToDoubleFunction inputs = channel -> byChannel[channel] == null
                ? 0
                : PotFilter.levelFor(position(byChannel[channel]), byChannel[channel].travel())
                        + noise.nextInt(-NOISE_COUNTS, NOISE_COUNTS + 1) / 1_024.0;
        Chips.adc(converter.chip().partNumber()).simulator().apply(inputs).plugInto(header, converter.address());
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

    /** The display's pixels as seen when mounted: one string of 0 and 1 for each row. */
    public List<String> picture() {
        List<String> rows = new ArrayList<>();
        boolean flipped = board.display().map(Board.Display::flipped).orElse(false);
        for (int y = 0; display != null && y < display.height(); y++) {
            char[] row = new char[Display.WIDTH];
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
