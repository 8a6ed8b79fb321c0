package pluckbox.config.internal.text;

import java.util.Iterator;
import java.util.stream.IntStream;
import org.tomlj.TomlPosition;
import pluckbox.config.BadInputException;

/**
 * TOML text as the parser gets it. The parser's memory grows with each character, and its time with the square of a run
 * of blank or comment lines. So such lines are left out, and the rest is limited.
 *
 * @param lineNumbers for each line of the text, its number in the file
 */
record TomlSource(String text, int[] lineNumbers) {
    private static final int MAX_CHARACTERS = 256 << 10;

    static TomlSource of(String file, String label) {
        // In a multi-line string, a line that looks blank or like a comment is content.
        boolean keepsAll = file.contains("\"\"\"") || file.contains("'''");
        StringBuilder text = new StringBuilder();
        IntStream.Builder numbers = IntStream.builder();
        int number = 0;
        for (Iterator<String> lines = file.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            number++;
            if (keepsAll || !(line.isBlank() || line.stripLeading().startsWith("#"))) {
                text.append(line).append('\n');
                numbers.add(number);
            }
        }
        if (text.chars().filter(c -> c != ' ').count() > MAX_CHARACTERS) {
            throw new BadInputException(label
                    + ": it holds more than the limit of 256 KiB of keys and values; check that it is the right one");
        }
        return new TomlSource(
                text.toString(), numbers.add(Math.max(1, number)).build().toArray());
    }

    /** The line of the file at a position in the text. */
    int line(TomlPosition position) {
        return lineNumbers[Math.min(position.line(), lineNumbers.length) - 1];
    }
}
