package pluckbox.firmware.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JSON text as paths such as {@code .modes[0].hz}. A string keeps its escapes, and a list's value is its length. */
final class FlatJson {
    private static final Pattern TOKEN =
            Pattern.compile("\\G\\s*(\"(?:[^\"\\\\]++|\\\\.)*+\"|-?\\d[\\d.eE+-]*|true|false|null|[\\[\\]{}:,])");

    private final Map<String, String> values = new LinkedHashMap<>();
    private final Map<String, String> types = new LinkedHashMap<>();
    private final Matcher tokens;

    FlatJson(String text) {
        tokens = TOKEN.matcher(text);
        read("", next());
    }

    String get(String path) {
        assertTrue(values.containsKey(path), () -> path + " is not among " + values.keySet());
        return values.get(path);
    }

    /** The values whose paths match, with a prefix before each path. */
    Map<String, String> values(String prefix, String paths) {
        return select(values, prefix, paths);
    }

    /** The type of each field; the items of a list share one path. */
    Map<String, String> types(String prefix) {
        return select(types, prefix, ".+");
    }

    private static Map<String, String> select(Map<String, String> all, String prefix, String paths) {
        Map<String, String> chosen = new LinkedHashMap<>();
        all.keySet().stream()
                .filter(Pattern.compile(paths).asMatchPredicate())
                .forEach(path -> chosen.put(prefix + " " + path, all.get(path)));
        return chosen;
    }

    private String next() {
        assertTrue(tokens.find(), "the text is not JSON");
        return tokens.group(1);
    }

    private String nextItem() {
        String token = next();
        return token.equals(",") ? next() : token;
    }

    private static String unquoted(String token) {
        return token.startsWith("\"") ? token.substring(1, token.length() - 1) : token;
    }

    private void read(String path, String token) {
        types.putIfAbsent(path.replaceAll("\\[\\d+]", "[]"), typeOf(token));
        if (token.equals("{")) {
            for (String key = next(); !key.equals("}"); key = nextItem()) {
                assertEquals(":", next());
                read(path + "." + unquoted(key), next());
            }
        } else if (token.equals("[")) {
            int length = 0;
            for (String item = next(); !item.equals("]"); item = nextItem()) {
                read(path + "[" + length++ + "]", item);
            }
            values.put(path, String.valueOf(length));
        } else {
            values.put(path, unquoted(token));
        }
    }

    private static String typeOf(String token) {
        return switch (token.charAt(0)) {
            case '{' -> "object";
            case '[' -> "array";
            case '"' -> "string";
            case 't', 'f' -> "boolean";
            case 'n' -> "null";
            default -> "number";
        };
    }
}
