package pluckbox.config.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.BadInputException;

class GainsFileTest {
    @TempDir
    Path folder;

    private NavigableMap<Double, Double> read(String text) throws IOException {
        return GainsFile.read(Files.writeString(folder.resolve("gains.csv"), text.replace("/", "\n")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "100,-1.5/1250,3",
                "My cabinet, 2 mics/Hz;dB//100;-1,5/;;/1.250;3/# the end",
                "100 -1,5/1250 3",
                "Frequency (Hz)\tLevel (dB)/0\t-inf/100.000000\t-1.500000/1250.000000\t3.000000",
                "* Measurement data measured by REW/* Freq(Hz) SPL(dB) Phase(degrees)/100.000 -1.500 12.5/1250.000 3.000 -80.1",
                "* Freq(Hz), SPL(dB), Phase(degrees)/100,000, -1,500, 12,5/1250,000, 3,000, -80,1",
                "Gain,Frequency/3,\"1,250\"/-1.5,100",
                "\uff11\uff10\uff10,-1.5/1250,3",
                ";Hz;dB/;100;-1.5/;1250;3",
                "kHz,dB/0.1,-1.5/1.25,3",
                "100 Hz, \u22121.5 dB/1.25 kHz, +3 dB  # peak",
                "100,-1/1250,3/100,-2"
            })
    void readsTheSameGains(String text) throws IOException {
        assertEquals(Map.of(100.0, -1.5, 1_250.0, 3.0), read(text));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "100,2/2OO,3|gains.csv:2: '2OO' is not a number",
                "100,2/n.a.,3|gains.csv:2: 'n.a.' is not a number",
                "Hz,dB/NaN,3/200,1|gains.csv:2: 'NaN' is not a number",
                "100,2,0/,3,45|gains.csv:2: frequency is missing",
                "100,2/#VALUE!,3|gains.csv:2: '#VALUE!' is not a number",
                "100,2/200|gains.csv:2: dB is missing",
                "100;2/1,250;3|gains.csv:2: '1,250' may have a decimal or a thousands mark",
                "100,5,2,5|its commas may be decimal marks",
                "-100,2|frequency must be from 0",
                "just words|no rows of numbers"
            })
    void namesWhatItCannotRead(String text, String expected) {
        String message = assertThrows(BadInputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
