package pluckbox.hal.internal.system;

import com.sun.jna.LastErrorException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Tells systemd how the service is doing, by sd_notify's datagrams. With no socket it says nothing. */
public final class ServiceNotifier {
    private static final short AF_UNIX = 1;
    private static final int DATAGRAM_CLOSED_ON_EXEC = 2 | 0x8_0000;
    private static final int MSG_DONTWAIT = 0x40;

    private final byte[] address;
    private int socket = -1;

    /** The watchdog's message comes again and again, so its bytes are kept. */
    private String lastLines = "";

    private byte[] data = {};

    /** Takes the socket's path, or after an {@code @} its abstract name; empty for none. */
    public ServiceNotifier(String socketName) {
        byte[] name = socketName.replaceFirst("^@", "\0").getBytes(StandardCharsets.UTF_8);
        address = ByteBuffer.allocate(Short.BYTES + name.length)
                .order(ByteOrder.nativeOrder())
                .putShort(AF_UNIX)
                .put(name)
                .array();
    }

    public static ServiceNotifier ofEnvironment() {
        return new ServiceNotifier(Objects.requireNonNullElse(System.getenv("NOTIFY_SOCKET"), ""));
    }

    public boolean hasListener() {
        return address.length > Short.BYTES;
    }

    /** Sends lines like {@code READY=1}, and never waits. */
    public synchronized void send(String lines) throws IOException {
        if (!hasListener()) {
            return;
        }
        try {
            socket = socket < 0 ? Libc.socket(AF_UNIX, DATAGRAM_CLOSED_ON_EXEC, 0) : socket;
            if (!lines.equals(lastLines)) {
                lastLines = lines;
                data = lines.getBytes(StandardCharsets.UTF_8);
            }
            Libc.sendto(socket, data, data.length, MSG_DONTWAIT, address, address.length);
        } catch (LastErrorException | LinkageError e) {
            throw new IOException("systemd cannot be told: " + e.getMessage(), e);
        }
    }
}
