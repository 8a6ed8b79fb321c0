package pluckbox.firmware.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.dsp.Parameter;

class KeyTuningTest {
    private static final String NAME = "20".repeat(16);

    private final MidiBench bench = new MidiBench();

    /** Each key a quarter tone above the one below it, from key 69; key 70 is marked as unchanged. */
    private static String quarterTones() {
        return IntStream.range(0, 128)
                .mapToObj(key -> key == 70 ? "7f7f7f" : "%02x%02x00".formatted((key + 69) / 2, (key + 69) % 2 * 64))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource({"01 00, 72, 70.5", "04 01 05, 62, 65.5", "01 00, 70, 70"})
    void aDumpTunesEveryKey(String header, int key, double pitch) {
        bench.send("f07e0008" + header + NAME + quarterTones() + "00f7 c001 90%02x64".formatted(key));
        assertEquals(0, bench.centsFrom(pitch), 0.1);
    }

    @Test
    void aDumpThatIsCutShortTunesNothing() {
        bench.send("f07e00080100" + NAME + quarterTones().substring(0, 600) + "f7 904864");
        assertEquals(0, bench.centsFrom(72), 0.1);
        assertEquals(List.of(), bench.notices());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a note before it is played, f07f7f0802 00 02 3c3c0000 45442000 f7 904564, 68.25",
        "a ringing note, 904564 f07f7f0802 00 01 45456000 f7, 69.75",
        "not in real time, 904564 f07e7f0807 00 00 01 45456000 f7, 69",
        "with a bank, f07e7f0807 00 00 01 45456000 f7 904564, 69.75",
        "a count that is too high, f07f7f0802 00 02 45456000 f7 904564, 69",
        "an octave in cents, f07e7f0808 037f7f 404040404040404040 32 4040 f7 905164, 80.86",
        "an octave in 14 bits, f07f7f0809 037f7f 400040004000400040004000400040004000 5000 40004000 f7 903964, 57.25",
        "General MIDI on, f07f7f0802 00 01 45456000 f7 f07e7f0901f7 904564, 69"
    })
    void tunesNotes(String name, String hex, double pitch) {
        assertEquals(0, bench.send(hex).centsFrom(pitch), 0.1);
    }

    @Test
    void itMovesWithTheReferencePitchAndOutlastsPanicButNotReset() {
        bench.send("f07f7f0802 00 01 3c450000 f7")
                .set(Parameter.TUNING, 415.3047)
                .dispatcher
                .panic();
        assertEquals(0, bench.send("903c64").centsFrom(68), 0.1);
        assertEquals(2, bench.notices().size());
        bench.dispatcher.reset();
        assertEquals(0, bench.send("903c64").centsFrom(59), 0.1);
        assertEquals(List.of("tuning is 415.3 Hz"), bench.notices());
    }
}
