package pluckbox.firmware.internal.ctl;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import pluckbox.config.BadInputException;

/** Sends one request to a running daemon. */
public final class ControlClient {
    private static final int TIMEOUT_SECONDS = 30;
    private static final int MAX_REPLY_BYTES = 1 << 17;

    private ControlClient() {}

    public static Reply ask(Path socket, List<String> words) throws IOException {
        byte[] request = (String.join("\t", words) + "\n").getBytes(StandardCharsets.UTF_8);
        if (request.length > ControlServer.MAX_REQUEST_BYTES
                || words.stream().anyMatch(word -> word.contains("\t") || word.contains("\n"))) {
            throw new BadInputException(
                    "a request holds no tab or newline, and at most " + ControlServer.MAX_REQUEST_BYTES + " bytes");
        }
        try (SocketChannel channel = SocketChannel.open(SocketPaths.address(socket));
                Selector selector = Selector.open()) {
            channel.write(ByteBuffer.wrap(request));
            channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            ByteBuffer reply = ByteBuffer.allocate(MAX_REPLY_BYTES);
            while (reply.hasRemaining() && channel.read(reply) >= 0) {
                selector.selectedKeys().clear();
                if (selector.select(TIMEOUT_SECONDS * 1_000L) == 0) {
                    throw new IOException("it was silent for " + TIMEOUT_SECONDS + " s");
                }
            }
            return Reply.decode(Arrays.copyOf(reply.array(), reply.position()));
        } catch (IOException e) {
            throw new IOException(
                    "no Pluckbox answers at " + socket + " (" + e.getMessage()
                            + "); start one with 'pluckbox run', or give its --socket",
                    e);
        }
    }
}
