package pluckbox.firmware.internal.diagnostics;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the JSON that the daemon writes. Objects become maps and arrays lists; every other value stays as its text. */
final class JsonReader {
    private static final String ESCAPES = "\"\\/bfnrt";
    private static final String ESCAPED = "\"\\/\b\f\n\r\t";

    private final String text;
    private int at;

    private JsonReader(String text) {
        this.text = text;
    }

    static Map<String, Object> readObject(String text) throws IOException {
        JsonReader reader = new JsonReader(text);
        reader.expect('{');
        return reader.members();
    }

    private Object value() throws IOException {
        if (accept('{')) {
            return members();
        }
        if (accept('[')) {
            return items();
        }
        return accept('"') ? string() : literal();
    }

    private Map<String, Object> members() throws IOException {
        Map<String, Object> members = new LinkedHashMap<>();
        while (!accept('}')) {
            if (!members.isEmpty()) {
                expect(',');
            }
            expect('"');
            String key = string();
            expect(':');
            members.put(key, value());
        }
        return members;
    }

    private List<Object> items() throws IOException {
        List<Object> items = new ArrayList<>();
        while (!accept(']')) {
            if (!items.isEmpty()) {
                expect(',');
            }
            items.add(value());
        }
        return items;
    }

    private String string() throws IOException {
        StringBuilder string = new StringBuilder();
        for (char next = next(); next != '"'; next = next()) {
            string.append(next == '\\' ? escape() : next);
        }
        return string.toString();
    }

    private char escape() throws IOException {
        char kind = next();
        if (ESCAPES.indexOf(kind) >= 0) {
            return ESCAPED.charAt(ESCAPES.indexOf(kind));
        }
        String digits = new String(new char[] {next(), next(), next(), next()});
        if (kind != 'u' || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw malformed();
        }
        return (char) HexFormat.fromHexDigits(digits);
    }

    /** A number, or a word such as {@code true}. */
    private String literal() {
        int start = at;
        while (at < text.length() && ",]}".indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at).strip();
    }

    /** Skips white space, and consumes the next character if it is the given one. */
    private boolean accept(char wanted) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        boolean found = at < text.length() && text.charAt(at) == wanted;
        if (found) {
            at++;
        }
        return found;
    }

    private void expect(char wanted) throws IOException {
        if (!accept(wanted)) {
            throw malformed();
        }
    }

    private char next() throws IOException {
        if (at == text.length()) {
            throw malformed();
        }
        return text.charAt(at++);
    }

    private IOException malformed() {
        return new IOException("its status is not JSON, at character " + at);
    }
}
