package pluckbox.firmware.internal.panel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import pluckbox.config.internal.board.Board;
import pluckbox.firmware.internal.fault.Poller;
import pluckbox.firmware.internal.state.LiveControls;
import pluckbox.hal.internal.chip.Adc;
import pluckbox.hal.internal.chip.Display;
import pluckbox.hal.internal.header.Header;

/**
 * A board at work. The lines, each converter and the display have a thread each, so that a slow or dead bus holds up
 * nothing else; they share this object's lock, but never hold it across a transfer. A part that fails is retried.
 */
public final class Panel implements AutoCloseable {
    /** At 100 detents a second an encoder's quarters are 2.5 ms apart. */
    static final long LINE_NANOS = 500_000;

    static final long SCAN_NANOS = 4_000_000;
    static final long DISPLAY_NANOS = 40_000_000;
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final int POLLS_PER_LIGHTING = 10;

    private final Board board;
    private final Header header;
    private final LiveControls controls;
    private final Focus focus = new Focus();
    private final Pot[] pots;
    private final List<Part> parts = new ArrayList<>();
    private final List<Poller> pollers = new ArrayList<>();
    private Encoder[] encoders = {};
    private Footswitch[] switches = {};
    private @Nullable Lights lights;
    private @Nullable Display display;
    private long polls;

    /** A round of work on the header. */
    private interface Round {
        void run() throws IOException;
    }

    /** Something that is polled, and may fail. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // The count has one writer.
    final class Part implements Runnable {
        final long periodNanos;
        private final String name;
        private final Round round;
        private long nextTryNanos = header.nanoTime();
        private volatile long rounds;

        private Part(String name, long periodNanos, Round round) {
            this.name = name;
            this.periodNanos = periodNanos;
            this.round = round;
        }

        @Override
        public void run() {
            try {
                if (header.nanoTime() - nextTryNanos >= 0) {
                    round.run();
                    controls.faults().clear(name);
                }
            } catch (IOException e) {
                nextTryNanos = header.nanoTime() + RETRY_NANOS;
                controls.faults().raise(name, e.getMessage() + "; it is tried again each second");
            }
            rounds = rounds + 1;
        }

        long rounds() {
            return rounds;
        }
    }

    /** Opens nothing yet. */
    public Panel(Board board, Header header, LiveControls controls) {
        this.board = board;
        this.header = header;
        this.controls = controls;
        pots = board.pots().stream()
                .map(pot -> new Pot(pot, controls.mailbox(), focus))
                .toArray(Pot[]::new);
        if (board.encoders().size() + board.switches().size() + board.leds().size() > 0) {
            parts.add(new Part("GPIO", LINE_NANOS, this::pollLines));
        }
        board.converters().stream()
                .filter(converter -> !board.potsOn(converter).isEmpty())
                .forEach(this::addConverter);
        board.display().ifPresent(this::addDisplay);
    }

    private void addConverter(Board.Converter converter) {
        Adc adc = RegisteredChips.adcDriver(board, converter, header);
        Pot[] own = Stream.of(pots)
                .filter(pot -> pot.wiring.converter().equals(converter))
                .toArray(Pot[]::new);
        double[] levels = new double[own.length];
        parts.add(new Part("ADC " + converter.name(), SCAN_NANOS, () -> {
            adc.scan(levels);
            synchronized (this) {
                for (int i = 0; i < own.length; i++) {
                    own[i].sample(levels[i], header.nanoTime());
                }
            }
        }));
    }

    private void addDisplay(Board.Display wiring) {
        Display chip = RegisteredChips.displayDriver(wiring, header);
        Screen screen = new Screen(wiring.height(), controls, focus);
        display = chip;
        parts.add(new Part("the display", DISPLAY_NANOS, () -> {
            synchronized (this) {
                screen.update(header.nanoTime());
            }
            chip.show(screen.canvas.pages);
        }));
    }

    private void pollLines() throws IOException {
        Lights open = lights == null ? openLines() : lights;
        synchronized (this) {
            long now = header.nanoTime();
            try {
                for (Encoder encoder : encoders) {
                    encoder.poll(now);
                }
                for (Footswitch footswitch : switches) {
                    footswitch.poll(now);
                }
                if (polls++ % POLLS_PER_LIGHTING == 0) {
                    open.update(now);
                }
            } catch (IOException e) {
                Stream.of(switches).forEach(Footswitch::letGo);
                throw e;
            }
        }
    }

    private Lights openLines() throws IOException {
        Encoder[] newEncoders = new Encoder[board.encoders().size()];
        for (int i = 0; i < newEncoders.length; i++) {
            newEncoders[i] = new Encoder(board.encoders().get(i), header, controls, focus);
        }
        Footswitch[] newSwitches = new Footswitch[board.switches().size()];
        for (int i = 0; i < newSwitches.length; i++) {
            newSwitches[i] = new Footswitch(board.switches().get(i), header, new Actions(controls, focus), focus);
        }
        Lights opened = new Lights(board.leds(), header, pots, controls, focus);
        encoders = newEncoders;
        switches = newSwitches;
        lights = opened;
        return opened;
    }

    /** Starts the threads. */
    public void start() {
        parts.forEach(part -> pollers.add(new Poller(part.name, part.periodNanos, controls.faults(), part)));
    }

    List<Part> parts() {
        return parts;
    }

    /** The page that the pots and encoders are on, from 0. */
    public synchronized int page() {
        return focus.page();
    }

    /** For each pot in the board's order, the way that it must turn to meet its parameter: 1, -1, or 0 if it has it. */
    public synchronized List<Integer> gaps() {
        return Stream.of(pots).map(Pot::gap).toList();
    }

    /** Ends the threads, and puts the lights out. */
    @Override
    public void close() {
        pollers.forEach(Poller::close);
        parts.forEach(part -> controls.faults().forget(part.name));
        try {
            if (lights != null) {
                lights.darken();
            }
            if (display != null) {
                display.sleep();
            }
        } catch (IOException e) {
            Logger.debug("the panel was not put out: {}", e.getMessage());
        }
    }
}
