package pluckbox.config.internal.text;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import pluckbox.config.BadInputException;

/** Decodes a text file, whatever encoding and line endings its editor used. */
public final class TextDecoder {
    private static final char END_OF_FILE = '\u001A';

    private TextDecoder() {}

    /**
     * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and failing those Windows-1252. Every line then
     * ends in a bare newline, and no-break spaces are spaces.
     *
     * @throws BadInputException if the bytes are not text
     */
    public static String decode(byte[] bytes, String label) {
        String text =
                new String(bytes, charset(bytes)).replaceAll("\r*\n|\r", "\n").replaceAll("\u001A\\s*\\z", "");
        return cleaned(text, label);
    }

    /** The same a line at a time, so that a large file is not copied. */
    static Stream<String> lines(byte[] bytes, String label) {
        return new BufferedReader(new InputStreamReader(new ByteArrayInputStream(bytes), charset(bytes)))
                .lines()
                .map(line -> cleaned(line.replace(END_OF_FILE, ' '), label));
    }

    /** Whether the start of a file could be text. */
    public static boolean isText(byte[] head) {
        return new String(head, charset(head)).chars().noneMatch(c -> isControl(c) && c != '\r' && c != END_OF_FILE);
    }

    private static boolean isControl(int c) {
        return c < ' ' && c != '\n' && c != '\t' && c != '\f';
    }

    private static String cleaned(String text, String label) {
        if (text.chars().anyMatch(TextDecoder::isControl)) {
            throw new BadInputException(label + ": this is not a text file; check that it is the right one");
        }
        return text.replace("\uFEFF", "").replace('\u00A0', ' ').replace('\u202F', ' ');
    }

    private static Charset charset(byte[] bytes) {
        if (bytes.length >= 2) {
            int mark = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
            if (mark == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)) {
                return StandardCharsets.UTF_16LE;
            }
            if (mark == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
                return StandardCharsets.UTF_16BE;
            }
        }
        return isMostlyUtf8(bytes) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }

    /** Text in a code page is seldom valid UTF-8 by chance, so a few bad bytes among good sequences are strays. */
    private static boolean isMostlyUtf8(byte[] bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(4_096);
        long balance = 0;
        while (in.hasRemaining()) {
            CoderResult result = decoder.decode(in, out.clear(), true);
            balance += out.flip().chars().filter(c -> c >= 0x80).count();
            if (result.isError()) {
                in.position(in.position() + result.length());
                balance--;
            }
        }
        return balance >= 0;
    }
}
