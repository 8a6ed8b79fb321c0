package pluckbox.config.internal.settings;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Numbers;

/**
 * Where the web panel listens.
 *
 * @param port 0 for any that is free
 * @param token empty for none, which only loopback allows
 */
public record WebAddress(InetAddress host, int port, String token) {
    private static final Pattern FORM =
            Pattern.compile("(?i)(?:(localhost|\\d{1,3}(?:\\.\\d{1,3}){3}|\\[[0-9a-f.]*:[0-9a-f:.]*]):)?(\\d{1,9})");
    private static final int MIN_TOKEN = 12;

    /** Reads {@code PORT} or {@code ADDRESS:PORT}. It never asks a name server, since there may be no network. */
    public static WebAddress parse(String text, String token) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new BadInputException(
                    "the web address must be a port, or an IP address and a port such as 0.0.0.0:8080, not '" + text
                            + "'");
        }
        InetAddress host = form.group(1) == null || form.group(1).equalsIgnoreCase("localhost")
                ? InetAddress.getLoopbackAddress()
                : literal(form.group(1));
        if (!token.isEmpty() && !token.matches("[\\w.~-]{" + MIN_TOKEN + ",256}")) {
            throw new BadInputException("the web token must be " + MIN_TOKEN + " to 256 letters, digits or hyphens");
        }
        if (token.isEmpty() && !host.isLoopbackAddress()) {
            throw new BadInputException("the web panel needs a token to listen on " + form.group(1)
                    + "; give --web-token, or token under [web]");
        }
        return new WebAddress(host, Numbers.wholeOr("the web port", form.group(2), 0, 65_535, 0), token);
    }

    /** An IP address as a URL has it. */
    @SuppressWarnings("AddressSelection") // A literal has one address.
    public static InetAddress literal(String literal) {
        try {
            if (literal.startsWith("[")) {
                return InetAddress.getByName(literal);
            }
            String[] parts = literal.split("\\.", -1);
            byte[] bytes = new byte[parts.length];
            for (int i = 0; i < parts.length; i++) {
                bytes[i] = (byte) Numbers.wholeOr("each part of an IP address", parts[i], 0, 255, 0);
            }
            return InetAddress.getByAddress(bytes);
        } catch (UnknownHostException e) {
            throw new BadInputException("'" + literal + "' is not an IP address", e);
        }
    }

    /** Keeps the token out of logs. */
    @Override
    public String toString() {
        return (host instanceof Inet6Address ? "[" + host.getHostAddress() + "]" : host.getHostAddress()) + ":" + port;
    }
}
