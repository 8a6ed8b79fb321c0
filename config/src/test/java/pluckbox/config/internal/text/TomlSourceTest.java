package pluckbox.config.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import pluckbox.config.BadInputException;

class TomlSourceTest {
    private static TomlSection parse(String text) {
        return TomlSection.parse(text.getBytes(StandardCharsets.UTF_8), "x.toml", "preset");
    }

    @Test
    void linesKeepTheirNumbersPastAnyCountOfComments() {
        String comments = "a = 1\n" + "# a comment\n\n".repeat(50_000);
        assertEquals(100_002, parse(comments + "b = 2").line("b"));
        assertTrue(assertThrows(BadInputException.class, () -> parse(comments + "b = = 2"))
                .getMessage()
                .startsWith("x.toml:100002:"));
    }

    @Test
    void aMultiLineStringKeepsItsLines() {
        assertEquals("one\n\n# two", parse("a = '''one\n\n# two'''").text("a", text -> text));
    }

    @Test
    void tooManyValuesAreRefusedBeforeTheyAreParsed() {
        assertTrue(assertThrows(BadInputException.class, () -> parse("a = [" + "1,".repeat(200_000) + "]"))
                .getMessage()
                .contains("256 KiB"));
    }
}
