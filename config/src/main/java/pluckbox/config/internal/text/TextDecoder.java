package pluckbox.config.internal.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import pluckbox.config.BadInputException;

/** Decodes a text file, whatever encoding and line endings its editor used. */
public final class TextDecoder {
    private TextDecoder() {}

    /**
     * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and failing those Windows-1252. Every line then
     * ends in a bare newline, and no-break spaces are spaces.
     *
     * @throws BadInputException if the bytes are not text
     */
    public static String decode(byte[] bytes, String label) {
        String text = characters(bytes)
                .replace("\uFEFF", "")
                .replaceAll("\r*\n|\r", "\n")
                .replaceAll("[\u00A0\u202F]", " ")
                .replaceAll("\u001A\\s*\\z", "");
        if (text.chars().anyMatch(c -> c < ' ' && c != '\n' && c != '\t' && c != '\f')) {
            throw new BadInputException(label + ": this is not a text file; check that it is the right one");
        }
        return text;
    }

    private static String characters(byte[] bytes) {
        if (bytes.length >= 2) {
            int mark = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
            if (mark == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if (mark == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
