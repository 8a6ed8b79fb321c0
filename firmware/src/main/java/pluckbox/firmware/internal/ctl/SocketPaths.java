package pluckbox.firmware.internal.ctl;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import pluckbox.config.BadInputException;

/** Chooses, checks and binds the path of the control socket. */
public final class SocketPaths {
    /** Linux keeps 108 bytes for a socket's path, and Java uses one fewer and an ending zero. */
    private static final int MAX_PATH_BYTES = 106;

    private static final Path SERVICE = Path.of("/run/pluckbox/pluckbox.sock");
    private static final int TYPE_BITS = 0xF000;
    private static final int SOCKET = 0xC000;

    private SocketPaths() {}

    /** In the service's or the user's runtime folder, or else in a folder under /tmp that is made for this user alone. */
    public static Path byDefault() throws IOException {
        String service = System.getenv("RUNTIME_DIRECTORY");
        String runtime = service != null ? service : System.getenv("XDG_RUNTIME_DIR");
        if (runtime != null && !runtime.isEmpty() && Files.isWritable(Path.of(runtime))) {
            return Path.of(runtime, "pluckbox.sock");
        }
        Path folder = Path.of("/tmp", "pluckbox-" + System.getProperty("user.name"));
        Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        long owner = (Integer) Files.getAttribute(folder, "unix:uid", LinkOption.NOFOLLOW_LINKS);
        if (owner != new com.sun.security.auth.module.UnixSystem().getUid()) {
            throw new IOException(folder + " belongs to another user; choose a place with --socket");
        }
        return folder.resolve("pluckbox.sock");
    }

    /** Where a client looks: for the user's own daemon, and else for the service. */
    public static Path ofRunningDaemon() throws IOException {
        Path own = byDefault();
        return !Files.exists(own) && Files.exists(SERVICE.getParent()) ? SERVICE : own;
    }

    static UnixDomainSocketAddress address(Path path) {
        if (path.toString().getBytes(StandardCharsets.UTF_8).length > MAX_PATH_BYTES) {
            throw new BadInputException(
                    path + ": a socket's path has at most " + MAX_PATH_BYTES + " bytes; shorten it");
        }
        return UnixDomainSocketAddress.of(path);
    }

    /**
     * Binds under a temporary name and then renames, where the path is short enough. The file appears just before the
     * socket listens, and a script that waits for the file would be refused.
     */
    static void bind(ServerSocketChannel channel, Path path) throws IOException {
        Path aside =
                path.resolveSibling("." + Long.toString(ProcessHandle.current().pid(), 36));
        if (aside.toString().getBytes(StandardCharsets.UTF_8).length > MAX_PATH_BYTES || Files.exists(aside)) {
            channel.bind(address(path));
        } else {
            channel.bind(address(aside));
            Files.move(aside, path);
        }
    }

    /** Removes a socket that a killed daemon left behind, and never anything else. */
    static void clear(Path path) throws IOException {
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (((Integer) Files.getAttribute(path, "unix:mode", LinkOption.NOFOLLOW_LINKS) & TYPE_BITS) != SOCKET) {
            throw new BadInputException(path + " is there already and is not a socket; choose another --socket");
        }
        try {
            SocketChannel.open(address(path)).close();
        } catch (ConnectException e) {
            Files.delete(path);
            return;
        }
        throw new IOException("another Pluckbox is running at " + path + "; stop it, or choose another --socket");
    }
}
