package pluckbox.firmware.internal.panel;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import pluckbox.config.Presets;
import pluckbox.config.internal.ChannelSet;
import pluckbox.config.internal.board.Board;
import pluckbox.config.internal.board.BoardFile;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.daemon.AudioLoop;
import pluckbox.firmware.internal.daemon.Bank;
import pluckbox.firmware.internal.daemon.Desk;
import pluckbox.firmware.internal.daemon.Faults;
import pluckbox.firmware.internal.daemon.Keeper;
import pluckbox.firmware.internal.play.Performance;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.hal.internal.audio.ElasticRing;
import pluckbox.hal.internal.audio.NullOutput;

/** A simulated board, the real panel and the real audio loop, all stepped by one made-up clock. */
final class SteppedBox {
    final Board board;
    final Desk desk;
    final SimulatedBoard parts;
    final Panel panel;
    final Finger finger;
    final Keeper keeper;
    long nanos;
    boolean hasInput;
    private final AudioLoop loop;

    SteppedBox(String boardName, Path folder) {
        board = BoardFile.load(boardName, folder);
        List<Patch> programs = Stream.of("plain", "glass", "acoustic", "fingerpick")
                .map(Presets::load)
                .toList();
        Sound sound = new Sound(EngineSettings.defaults(), 48, programs.get(0), programs, ChannelSet.ALL);
        Performance performance = sound.newPerformance();
        loop = new AudioLoop(
                sound, performance, AudioLoop.endless(performance.engine(), new ElasticRing(512, 48), 48), false);
        StateFolder state = new StateFolder(folder.resolve("state"), problem -> {});
        desk = new Desk(
                loop.mailbox(),
                loop.meters(),
                new Bank(performance, loop.mailbox(), state, List.of()),
                new Faults(),
                () -> hasInput);
        keeper = new Keeper(desk, state, 440);
        parts = new SimulatedBoard(board, () -> nanos, loop.mailbox()::get);
        panel = new Panel(board, parts.header(), desk);
        finger = new Finger(board, parts, panel, this::step);
        run(0.05);
    }

    private void step() {
        nanos += Panel.LINE_NANOS;
        panel.parts().stream().filter(part -> nanos % part.periodNanos == 0).forEach(Panel.Part::run);
        if (nanos % 1_000_000 == 0) {
            try {
                loop.step(new NullOutput());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    void run(double seconds) {
        LongStream.range(0, Math.round(seconds * 1e9 / Panel.LINE_NANOS)).forEach(i -> step());
    }

    double get(Parameter parameter) {
        return desk.mailbox().get(parameter);
    }

    String preset() {
        return desk.mailbox().program().name();
    }

    /** How often an LED changes in a second; -1 if it stays dark. */
    int blinks(String name) {
        Board.Led led = board.leds().stream()
                .filter(other -> other.name().equals(name))
                .findFirst()
                .orElseThrow();
        int changes = 0;
        run(0.01);
        for (int i = 0; i < 100; i++) {
            boolean before = parts.isLit(led);
            run(0.01);
            changes += parts.isLit(led) == before ? 0 : 1;
        }
        return changes == 0 && !parts.isLit(led) ? -1 : changes;
    }
}
