package pluckbox.firmware.internal.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.board.Board;
import pluckbox.config.internal.text.Names;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.install.BootFiles;

/** {@code pluckbox boot}. */
@Command(
        name = "boot",
        description = "Write the overlays that a board needs into the Pi's config.txt. It shows the change first.")
final class BootCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private BoardOptions boardOptions;

    @Option(names = "--boot-folder", paramLabel = "DIR", description = "Where config.txt is (default: /boot/firmware).")
    private Path folder = BootFiles.FOLDER;

    @Option(
            names = {"-y", "--yes"},
            description = "Write without asking.")
    private boolean yes;

    @Option(names = "--undo", description = "Take Pluckbox's changes out again, and leave all others.")
    private boolean undo;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        Board board = undo ? Board.NONE : boardOptions.board();
        if (!undo && board.equals(Board.NONE)) {
            throw new BadInputException(
                    "no board is named; give --board, or set board under [panel] in the configuration");
        }
        BootFiles now = BootFiles.read(folder);
        BootFiles wanted = undo ? now.undone() : now.forBoard(board);
        if (wanted.equals(now)) {
            out.println("nothing needs to change");
            return 0;
        }
        now.changesTo(wanted).forEach(line -> out.println(Faults.oneLine(line)));
        if (!yes && !isConfirmed(out)) {
            out.println("nothing was written; --yes writes it");
            return 0;
        }
        wanted.write(folder, now);
        out.println("written, with the first form of each file beside it as *" + BootFiles.BACKUP
                + "; restart the Pi to use it");
        return 0;
    }

    private static boolean isConfirmed(PrintWriter out) throws IOException {
        if (!Progress.standardErrorIsTerminal()) {
            return false;
        }
        out.print("Write this? [y/N] ");
        out.flush();
        String answer = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine();
        return answer != null && Names.normal(answer).matches("y|yes");
    }
}
