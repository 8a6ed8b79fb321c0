package pluckbox.config.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.TextDecoder;

class GainsFileTest {
    @TempDir
    Path folder;

    private NavigableMap<Double, Double> read(String text) throws IOException {
        return GainsFile.read(Files.writeString(folder.resolve("gains.csv"), text.replace("/", "\n")), null, null)
                .gains();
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

    private GainsFile table(String text, String column, LevelUnit unit) throws IOException {
        return GainsFile.read(Files.writeString(folder.resolve("gains.txt"), text), column, unit);
    }

    /** Each table holds 0 dB at 100 Hz, and -20 dB at 2 kHz. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "f (kHz);Amplitude [V]\n0,1;1\n2;0,1",
                "Frequency,Magnitude (linear),Phase (deg)\n100,1,0\n2000,0.1,-80",
                "Freq (Hz) Power (W)\n100 1\n2000 0.01",
                "# Hz Level(%)\n100 100\n2000 10",
                "Frequency\tGain\nkHz\tV/V\n0.1\t1\n2\t0.1",
                "w (rad/s),dB\n628.3185307,0\n12566.370614,-20",
                "Freq,Re,Im\n100,0.6,0.8\n2000,0,-0.1",
                "Hz,Input (dB),Phase (deg),Output (dB)\n100,-3,0,0\n2000,-3.01,-80,-20",
                "frequency,raw,error,target\n100,0,4,1\n2000,-20,2,5",
                "Freq.\tV(n002)\n1.0e+02\t(0.0e+00dB,-1.0e+00\u00b0)\n2.0e+03\t(-2.0e+01dB,-8.0e+01\u00b0)",
                "Freq.\tV(out)\n1.0e+02\t6.0e-01,-8.0e-01\n2.0e+03\t0.0e+00,-1.0e-01",
                "Freq.\tV(a)\nStep Information: R=1K  (Run: 1/2)\n100\t(0dB,0)\n2000\t(-20dB,0)\nStep Information: R=2K  (Run: 2/2)\n100\t(9dB,0)",
                "Preamp: -3 dB\nGraphicEQ: 100 0; 2000 -20.0",
                "Hz,dB\nPoints,2\n100,0\n2000,-20\nTotal,84.5\nA-weighted,80.1",
                "Hz,dB\n100,0\n2000,-20\n\nHz,Phase\n100,5\n2000,-80"
            })
    void heedsUnitsAndReadsExports(String text) throws IOException {
        NavigableMap<Double, Double> gains = table(text, null, null).gains();
        assertArrayEquals(
                new double[] {100, 0, 2_000, -20},
                gains.entrySet().stream()
                        .flatMapToDouble(point -> DoubleStream.of(point.getKey(), point.getValue()))
                        .toArray(),
                1e-5);
    }

    @Test
    void namesTheColumnAndLetsTheUserChooseAnother() throws IOException {
        String text = "Hz,Left (dB),Right (dB)\n100,0,3\n2000,-20,-9";
        assertEquals(
                "took column 2, 'Left (dB)', as a level in dB",
                table(text, null, null).source());
        assertTrue(table(text, null, null).warnings().get(0).contains("--column 3"));
        assertEquals(3, table(text, "right", null).gains().get(100.0));
        assertEquals(3, table(text, "3", null).gains().get(100.0));
        assertThrows(BadInputException.class, () -> table(text, "4", null));
    }

    @Test
    void aGainWithNoUnitThatLooksLinearGetsAWarning() throws IOException {
        assertTrue(table("100,1\n2000,0.1", null, null).warnings().get(0).contains("--unit linear"));
        assertEquals(
                -20, table("100,1\n2000,0.1", null, LevelUnit.LINEAR).gains().get(2_000.0), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "* Freq(Hz) Z(Ohms) Phase(degrees)\n100 10 0\n2000 100 45",
                "Hz,|Z|\n100,10\n2000,100",
                "f;R (\u2126)\n100;10\n2000;100"
            })
    void anImpedanceIsRefusedUnlessAskedFor(String text) throws IOException {
        assertTrue(assertThrows(BadInputException.class, () -> table(text, null, null))
                .getMessage()
                .contains("is an impedance"));
        assertEquals(40, table(text, "2", null).gains().get(2_000.0), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Hz,Q,dB\n200,25,-20",
                "Bandwidth (Hz),f (kHz),Amplitude (linear)\n8,0.2,0.1",
                "Hz,T60 (ms),dB\n200,274.85,-20",
                "Hz,Damping (%),dB\n200,2,-20"
            })
    void aTableOfModesHeedsItsUnitsToo(String text) throws IOException {
        double[] mode = ModeTable.read(Files.writeString(folder.resolve("modes.csv"), text), remark -> {})
                .get(0);
        assertArrayEquals(new double[] {200, 25, -20, Double.NaN}, mode, 0.01);
    }

    @Test
    void aStrayByteSpoilsOneLetterAndACodePageNone() {
        byte[] bytes = "S?ren, Zo\u00eb, \u00c5sa".getBytes(StandardCharsets.UTF_8);
        bytes[1] = (byte) 0xF8;
        assertEquals("S\uFFFDren, Zo\u00eb, \u00c5sa", TextDecoder.decode(bytes, "x"));
        assertEquals(
                "S\u00f8ren, Zo\u00eb",
                TextDecoder.decode("S\u00f8ren, Zo\u00eb".getBytes(StandardCharsets.ISO_8859_1), "x"));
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
