package pluckbox.firmware.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.board.Board;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.audio.Destination;
import pluckbox.firmware.internal.audio.Playback;
import pluckbox.firmware.internal.ctl.ControlClient;
import pluckbox.firmware.internal.ctl.SocketPaths;
import pluckbox.firmware.internal.diagnostics.DaemonStatus;
import pluckbox.firmware.internal.diagnostics.DeviceCheck;
import pluckbox.firmware.internal.diagnostics.Finding;
import pluckbox.firmware.internal.diagnostics.RawWatch;
import pluckbox.firmware.internal.diagnostics.SystemCheck;
import pluckbox.firmware.internal.diagnostics.TestTone;
import pluckbox.firmware.internal.panel.SimulatedBoard;
import pluckbox.hal.internal.header.Header;
import pluckbox.hal.internal.header.Pi4jHeader;

/** {@code pluckbox doctor}. */
@Command(name = "doctor", description = "Check the board and the system, and say how to mend what is wrong.")
final class DoctorCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private BoardOptions boardOptions;

    @Option(names = "--audio", paramLabel = "DEVICE", description = "The device to try (default: the configuration's).")
    private @Nullable String audio;

    @Option(names = "--socket", paramLabel = "PATH", description = "The socket of a running daemon.")
    private @Nullable Path socket;

    @Option(names = "--tone", description = "Play 440 Hz: a second on the left, and then one on the right.")
    private boolean tone;

    @Option(
            names = "--watch",
            arity = "0..1",
            fallbackValue = "86400",
            paramLabel = "SECONDS",
            description = "Show raw pot, switch and encoder values, and walk the LEDs, until Ctrl-C.")
    private @Nullable String watch;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        Optional<DaemonStatus> status = daemonStatus();
        if (!tone && watch == null) {
            List<Finding> findings = examine(status);
            findings.forEach(finding -> out.println(finding.text()));
            return findings.stream().anyMatch(finding -> finding.verdict() == Finding.Verdict.FAIL)
                    ? ErrorLine.FAILURE
                    : 0;
        }
        Configuration configuration = boardOptions.configuration();
        Board board = boardOptions.board();
        if (status.isPresent() && audio == null && !board.simulated()) {
            throw new IOException(
                    "a running Pluckbox holds the card and the pins; stop it first: sudo systemctl stop pluckbox");
        }
        if (tone) {
            out.println("440 Hz at -20 dBFS: left, then right");
            TestTone.play(playback(configuration, board));
        }
        if (watch != null) {
            new RawWatch(board, header(board))
                    .show(out, Numbers.numberOr("--watch", watch, 0, 86_400, 0), StopSignal.trap());
        }
        return 0;
    }

    private List<Finding> examine(Optional<DaemonStatus> status) {
        List<Finding> findings = new ArrayList<>();
        Configuration configuration = Configuration.defaults();
        try {
            configuration = boardOptions.configuration();
            findings.add(Finding.ok("configuration", CheckCommand.configuration(configuration)));
        } catch (BadInputException e) {
            findings.add(Finding.fail(
                    "configuration",
                    String.valueOf(e.getMessage()),
                    "edit that line, then: sudo systemctl reload pluckbox"));
        }
        Board board = Board.NONE;
        try {
            board = boardOptions.board();
            findings.add(
                    board.equals(Board.NONE)
                            ? Finding.warn(
                                    "board",
                                    "none is named, so there is no panel",
                                    "set board under [panel] in the configuration")
                            : Finding.ok("board", board.name() + ", with no pin used twice"));
        } catch (BadInputException e) {
            findings.add(Finding.fail(
                    "board", String.valueOf(e.getMessage()), "edit that line; 'pluckbox check' tries it again"));
        }
        findings.addAll(new SystemCheck(Path.of("/"), board).findings(status.orElse(null)));
        findings.addAll(new DeviceCheck(board, header(board))
                .findings(configuration, playback(configuration, board), status.orElse(null)));
        return findings;
    }

    private Playback.Settings playback(Configuration configuration, Board board) {
        return new Playback.Settings(
                Destination.deviceFor(audio == null ? configuration.audioDevice() : audio, board),
                configuration.engine().rateHz(),
                configuration.bufferFrames());
    }

    private static Header header(Board board) {
        return board.simulated()
                ? new SimulatedBoard(board, System::nanoTime, Parameter::defaultValue).header()
                : Pi4jHeader.INSTANCE;
    }

    private Optional<DaemonStatus> daemonStatus() {
        try {
            Path path = socket == null ? SocketPaths.ofRunningDaemon() : socket;
            return Optional.of(DaemonStatus.of(ControlClient.ask(path, DaemonStatus.REQUEST)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
