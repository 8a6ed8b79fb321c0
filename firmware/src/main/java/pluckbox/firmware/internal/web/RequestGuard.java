package pluckbox.firmware.internal.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tinylog.Logger;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.settings.WebAddress;
import pluckbox.config.internal.text.Names;

/**
 * Checks the Host, Origin and token of each request. The Host check stops DNS rebinding, and the Origin check stops
 * cross-site request forgery.
 */
final class RequestGuard {
    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[\\w.-]+)(:\\d{1,5})?");

    private final byte[] token;
    private final Set<String> names = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]"));

    RequestGuard(WebAddress address) {
        token = address.token().getBytes(StandardCharsets.UTF_8);
        if (!address.host().isLoopbackAddress()) {
            try {
                String name = Names.normal(Files.readString(Path.of("/proc/sys/kernel/hostname")));
                names.addAll(List.of(name, name + ".local"));
            } catch (IOException e) {
                Logger.warn("the web panel answers to its IP address only, since the machine's name is not known");
            }
        }
    }

    /** Why a request is refused, if it is. */
    Optional<String> refusal(HttpExchange exchange) {
        Headers headers = exchange.getRequestHeaders();
        List<String> hosts = headers.getOrDefault("Host", List.of());
        Matcher host = HOST.matcher(hosts.size() == 1 ? Names.normal(hosts.get(0)) : "");
        if (!host.matches() || !isOwn(host.group(1), exchange.getLocalAddress().getAddress())) {
            return Optional.of("this is not a name of this Pluckbox; use its address");
        }
        if (!headers.getOrDefault("Origin", List.of()).stream()
                .allMatch(origin -> Names.normal(origin).equals("http://" + host.group()))) {
            return Optional.of("another site may not use this Pluckbox");
        }
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
        String given = headers.containsKey("Authorization")
                ? headers.getFirst("Authorization").replaceFirst("^Bearer ", "")
                : query.replaceFirst("^(?:.*&)?token=([^&]*).*", "$1");
        return token.length == 0 || MessageDigest.isEqual(token, given.getBytes(StandardCharsets.UTF_8))
                ? Optional.empty()
                : Optional.of("the token is missing or wrong; add ?token=... to the address");
    }

    private boolean isOwn(String host, InetAddress local) {
        try {
            return names.contains(host) || WebAddress.literal(host).equals(local);
        } catch (BadInputException e) {
            return false;
        }
    }
}
