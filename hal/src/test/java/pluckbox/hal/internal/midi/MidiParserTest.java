package pluckbox.hal.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MidiParserTest {
    private static String parse(byte[] bytes) {
        Heard heard = new Heard();
        MidiParser parser = new MidiParser(heard);
        for (byte value : bytes) {
            parser.accept(value & 0xFF);
        }
        return String.join(" ", heard.messages);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "running status, 93 3c 40 3e 41, 933c40 933e41",
        "running status with one data byte, c1 05 06 d0 7f, c10500 c10600 d07f00",
        "velocity 0, 90 3c 40 3c 00, 903c40 803c00",
        "real time inside a message, 90 f8 3c fe 40 f8 3e 41, f8 fe 903c40 f8 903e41",
        "real time inside SysEx, f0 01 f8 02 f7, f8 f00102",
        "SysEx ends running status, 90 3c 40 f0 01 f7 3e 41, 903c40 f001",
        "a status byte ends SysEx, f0 01 90 3c 40, f001 903c40",
        "system common ends running status, 90 3c 40 f2 01 02 3e 41 f1 00 80 3c 00, 903c40 803c00",
        "data before any status, 3c 40 f7 e0 00 40, e00040",
        "a message cut short, 90 3c b0 40 7f, b0407f"
    })
    void reads(String name, String bytes, String expected) {
        assertEquals(expected, parse(Heard.hex(bytes)));
    }

    @Test
    void passesOverSysExOfAnyLength() {
        ByteBuffer bytes = ByteBuffer.allocate(10_000_000).put((byte) 0xF0);
        bytes.position(bytes.limit() - 4).put(Heard.hex("f7 90 3c 40"));
        assertEquals("903c40", parse(bytes.array()));
    }

    @Property(tries = 200, seed = "1")
    void findsItsFeetAfterAnyNoise(@ForAll byte[] noise) {
        byte[] bytes = ByteBuffer.allocate(noise.length + 3)
                .put(noise)
                .put(Heard.hex("85 10 20"))
                .array();
        assertTrue(parse(bytes).endsWith("851020"));
    }
}
