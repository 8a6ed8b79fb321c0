package pluckbox.firmware.internal.diagnostics;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.board.Board;
import pluckbox.firmware.internal.panel.RegisteredChips;
import pluckbox.hal.internal.chip.QuadratureDecoder;
import pluckbox.hal.internal.header.Header;

/** Shows a board's readings as they come, with no filter, and lights its LEDs one after another. */
public final class RawWatch {
    private static final long POLL_NANOS = 500_000;
    private static final long PRINT_NANOS = 200_000_000;
    private static final long LED_NANOS = 1_000_000_000;

    private final Board board;
    private final Header header;

    public RawWatch(Board board, Header header) {
        this.board = board;
        this.header = header;
    }

    /**
     * Prints a line five times a second: each pot as a fraction of the supply, each switch, and each encoder's count.
     */
    public void show(PrintWriter out, double seconds, BooleanSupplier stopRequested) throws IOException {
        if (board.pins().isEmpty()) {
            throw new BadInputException("there is nothing to watch; give a --board");
        }
        List<QuadratureDecoder> encoders = new ArrayList<>();
        for (Board.Encoder encoder : board.encoders()) {
            encoders.add(new QuadratureDecoder(
                    encoder.step().quarters(), isClosed(encoder.a()), isClosed(encoder.b()), System.nanoTime()));
        }
        int[] counts = new int[encoders.size()];
        long start = System.nanoTime();
        long lines = 0;
        do {
            for (int i = 0; i < counts.length; i++) {
                counts[i] += encoders.get(i)
                        .sample(
                                isClosed(board.encoders().get(i).a()),
                                isClosed(board.encoders().get(i).b()),
                                System.nanoTime());
            }
            if (System.nanoTime() - start >= lines * PRINT_NANOS) {
                out.println(line(counts, lines++ * PRINT_NANOS / LED_NANOS));
            }
            LockSupport.parkNanos(POLL_NANOS);
        } while (System.nanoTime() - start < seconds * 1e9 && !stopRequested.getAsBoolean());
    }

    private boolean isClosed(int gpio) throws IOException {
        return !header.input(gpio).isHigh();
    }

    private String line(int[] counts, long ledStep) throws IOException {
        StringJoiner line = new StringJoiner("  ");
        for (Board.Converter converter : board.converters()) {
            List<Board.Pot> pots = board.potsOn(converter);
            double[] levels = new double[pots.size()];
            try {
                RegisteredChips.adcDriver(board, converter, header).scan(levels);
                IntStream.range(0, levels.length)
                        .forEach(i -> line.add(String.format(
                                Locale.ROOT, "%s=%.3f", pots.get(i).name(), levels[i])));
            } catch (IOException e) {
                line.add(converter.name() + "=(" + e.getMessage() + ")");
            }
        }
        for (Board.Switch part : board.switches()) {
            line.add(part.name() + (isClosed(part.gpio()) != part.normallyClosed() ? "=DOWN" : "=up"));
        }
        IntStream.range(0, counts.length)
                .forEach(i -> line.add(board.encoders().get(i).name() + "=" + counts[i]));
        for (int i = 0; i < board.leds().size(); i++) {
            Board.Led led = board.leds().get(i);
            boolean lit = i == ledStep % board.leds().size();
            header.output(led.gpio()).setHigh(lit != led.inverted());
            if (lit) {
                line.add("lit: " + led.name());
            }
        }
        return line.toString();
    }
}
