package pluckbox.config.internal.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Names;

/** A size like {@code 128K}. K, M and G are powers of 1,024. */
public final class MemorySize {
    public static final long UNLIMITED = Long.MAX_VALUE;

    private static final Pattern SIZE = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,6})?) *(?:([kmg])i?)?b?");

    private MemorySize() {}

    public static long parse(String text) {
        if (Names.normal(text).equals("unlimited")) {
            return UNLIMITED;
        }
        Matcher size = SIZE.matcher(Names.normal(text));
        if (!size.matches()) {
            throw new BadInputException("memory must be a size such as 128K or 1M, or unlimited, not '" + text + "'");
        }
        int shift = size.group(2) == null ? 0 : 10 * ("kmg".indexOf(size.group(2)) + 1);
        return (long) (Double.parseDouble(size.group(1)) * (1L << shift));
    }
}
