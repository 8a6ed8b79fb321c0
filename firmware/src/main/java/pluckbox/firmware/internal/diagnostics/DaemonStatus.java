package pluckbox.firmware.internal.diagnostics;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pluckbox.firmware.internal.ctl.Reply;

/**
 * The fields of a running daemon's status that the doctor uses.
 *
 * @param faults each is the name of a part, a colon and a space, and the cause
 */
public record DaemonStatus(boolean realTime, boolean memoryLocked, List<String> faults) {
    public static final List<String> REQUEST = List.of("status", "--json");

    /** Reads the reply to {@link #REQUEST}. A refusal or an unreadable reply becomes a fault, so that it is reported. */
    public static DaemonStatus of(Reply reply) {
        if (reply.exitCode() != 0) {
            return unavailable(reply.text());
        }
        try {
            Map<String, Object> fields = JsonReader.readObject(reply.text());
            if (!(fields.get("faults") instanceof List<?> faults)) {
                return unavailable("its status has no list of faults");
            }
            return new DaemonStatus(
                    "true".equals(fields.get("real_time")),
                    "true".equals(fields.get("memory_locked")),
                    faults.stream().map(String::valueOf).toList());
        } catch (IOException e) {
            return unavailable(String.valueOf(e.getMessage()));
        }
    }

    private static DaemonStatus unavailable(String reason) {
        return new DaemonStatus(false, false, List.of(reason));
    }

    /** The cause of a part's fault, if it has one. */
    Optional<String> faultOf(String part) {
        String prefix = part + ": ";
        return faults.stream()
                .filter(fault -> fault.startsWith(prefix))
                .map(fault -> fault.substring(prefix.length()).strip())
                .findFirst();
    }
}
