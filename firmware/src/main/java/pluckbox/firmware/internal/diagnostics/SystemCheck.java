package pluckbox.firmware.internal.diagnostics;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.board.Board;
import pluckbox.firmware.internal.install.BootFiles;
import pluckbox.hal.internal.system.RealTime;

/**
 * The doctor's checks of the operating system. All files are read below {@code root}, so that tests can supply their
 * own.
 */
public final class SystemCheck {
    private final Path root;
    private final Board board;

    public SystemCheck(Path root, Board board) {
        this.root = root;
        this.board = board;
    }

    /** {@code status} is null if no daemon is running. */
    public List<Finding> findings(@Nullable DaemonStatus status) {
        return List.of(model(), overlays(), groups(), realTime(status), governor());
    }

    private String read(String file) {
        try {
            return new String(Files.readAllBytes(root.resolve(file)), StandardCharsets.UTF_8).replace("\0", "");
        } catch (IOException e) {
            return "";
        }
    }

    private String field(String file, String pattern) {
        Matcher match = Pattern.compile("(?m)" + pattern).matcher(read(file));
        return match.find() ? match.group(1).strip() : "";
    }

    private boolean isWired() {
        return !board.simulated() && !board.pins().isEmpty();
    }

    private Finding model() {
        String model = read("proc/device-tree/model");
        if (model.startsWith("Raspberry Pi")) {
            return System.getProperty("os.arch").contains("64")
                    ? Finding.ok("computer", model)
                    : Finding.fail("computer", model + " with a 32-bit Java", "install the 64-bit Raspberry Pi OS");
        }
        return isWired()
                ? Finding.warn(
                        "computer", "this is not a Raspberry Pi", "try the board with --board sim:" + board.name())
                : Finding.ok("computer", "not a Raspberry Pi, and nothing needs one");
    }

    private Finding overlays() {
        if (board.simulated() || BootFiles.linesFor(board).isEmpty()) {
            return Finding.ok("overlays", "none is needed");
        }
        try {
            List<String> lacking = BootFiles.read(
                            root.resolve(BootFiles.FOLDER.toString().substring(1)))
                    .lacking(board);
            return lacking.isEmpty()
                    ? Finding.ok("overlays", "config.txt has all that the board needs")
                    : Finding.fail(
                            "overlays",
                            "the boot files lack " + String.join(", ", lacking),
                            "sudo pluckbox boot, and restart");
        } catch (BadInputException e) {
            return Finding.fail("overlays", String.valueOf(e.getMessage()), "sudo pluckbox boot, on the Pi");
        }
    }

    /** Checks the user who runs the doctor. The service gets its groups from its systemd unit. */
    private Finding groups() {
        if (field("proc/self/status", "^Uid:\\s+(\\d+)").equals("0")) {
            return Finding.ok("groups", "root needs none");
        }
        List<String> own =
                List.of((field("proc/self/status", "^Gid:\\s+(\\d+)") + " " + field("proc/self/status", "^Groups:(.*)"))
                        .strip()
                        .split("\\s+", -1));
        Map<String, Boolean> needs = Map.of(
                "audio",
                true,
                "gpio",
                isWired(),
                "spi",
                isWired() && board.usesSpi(),
                "i2c",
                isWired() && board.usesI2c(),
                "dialout",
                isWired() && board.din());
        List<String> lacking = needs.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .filter(group -> !own.contains(field("etc/group", "^" + group + ":[^:]*:(\\d+)")))
                .sorted()
                .toList();
        return lacking.isEmpty()
                ? Finding.ok("groups", "this user has all that the devices need")
                : Finding.warn(
                        "groups",
                        "this user is not in " + String.join(", ", lacking),
                        "sudo usermod -aG " + String.join(",", lacking) + " $USER, and log in again");
    }

    private Finding realTime(@Nullable DaemonStatus status) {
        String priority = field("proc/self/limits", "^Max realtime priority\\s+(\\S+)");
        boolean limitsAllow = (priority.equals("unlimited")
                        || (priority.matches("\\d{1,9}") && Integer.parseInt(priority) >= RealTime.PRIORITY))
                && field("proc/self/limits", "^Max locked memory\\s+(\\S+)").equals("unlimited");
        boolean good = status == null ? limitsAllow : status.realTime() && status.memoryLocked();
        String who = status == null
                ? "this user's limits " + (good ? "allow" : "do not allow")
                : "the running daemon " + (good ? "has" : "lacks");
        return good
                ? Finding.ok("real time", who + " real-time priority and locked memory")
                : Finding.warn(
                        "real time",
                        who + " real-time priority and locked memory",
                        "use the service, which has both; or put '@audio - rtprio " + RealTime.PRIORITY
                                + "' and '@audio - memlock unlimited' in /etc/security/limits.conf");
    }

    private Finding governor() {
        String governor =
                read("sys/devices/system/cpu/cpu0/cpufreq/scaling_governor").strip();
        if (governor.isEmpty() || governor.equals("performance")) {
            return Finding.ok("governor", governor.isEmpty() ? "the CPU's clock is not scaled" : governor);
        }
        return Finding.warn(
                "governor",
                governor + " slows the CPU in silence, so a sudden chord may be late",
                "sudo systemctl enable --now pluckbox-governor");
    }
}
