package pluckbox.firmware.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.internal.sound.BodyFile;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.body.Bands;
import pluckbox.dsp.testing.Knocks;
import pluckbox.dsp.testing.Project;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;
import pluckbox.hal.internal.audio.WavOutput;

class BodyCommandTest {
    @TempDir
    Path folder;

    private Path body;

    @BeforeEach
    void nameBody() {
        body = folder.resolve("mine.body");
    }

    /** On the right channel alone, as a microphone in an interface's second input gives. */
    private Path tap(String name, double... levels) throws IOException {
        float[] x = Knocks.record(Knocks.GUITAR, 44_100, 1, levels);
        int[] stereo = IntStream.range(0, 2 * x.length)
                .map(i -> i % 2 == 0 ? 0 : (int) (x[i / 2] * 0x1p31))
                .toArray();
        return Files.write(folder.resolve(name), WavOutput.inMemory(stereo, 44_100, 24));
    }

    private double[] modeHz() {
        return Arrays.stream(BodyFile.load(body.toString(), folder).modes())
                .mapToDouble(Mode::hz)
                .toArray();
    }

    @Test
    void aTapBecomesABodyThatPlaysWithAReportThatStandsAlone() throws Exception {
        Path report = folder.resolve("report.html");
        Run built = Run.ok("body", "build", tap("<b>.wav", 1, 1), "-o", body, "--report", report);
        assertTrue(built.out().contains("tap 1 of 2, at 0.10 s on channel 2"), built.out());
        assertArrayEquals(new double[] {100, 220, 450, 1_200}, modeHz(), 1);
        String json = Run.ok("body", "info", body, "--json").out();
        assertTrue(
                json.startsWith("{\"table_samples\": 1024, \"bytes\": " + Files.size(body) + ", \"modes\": [{\"hz\": "),
                json);

        String html = Files.readString(report);
        assertFalse(html.contains("<b>")
                || Pattern.compile("(src|href)='(?!data:)").matcher(html).find());
        assertEquals(3, Pattern.compile("<audio").matcher(html).results().count());

        Path wav = folder.resolve("out.wav");
        Run.ok(
                "render",
                Media.midi(folder.resolve("a.mid"), new int[] {0, 0x90, 45, 100}),
                "-o",
                wav,
                "--body",
                body,
                "--tail",
                1);
        assertEquals(-15, Yardstick.decibels(Yardstick.peak(Media.left(wav))), 9);
    }

    @Test
    void warnsOfClipping() throws IOException {
        assertTrue(Run.ok("body", "build", tap("hot.wav", 4), "-o", body, "--table", 64)
                .err()
                .contains("clipped"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--excitation noise --resonators parallel",
                "--resonators loops --emphasis loudness",
                "--modes 0 --window exponential"
            })
    void everyKindOfBodyComesBackFromItsFileWhole(String options) throws IOException {
        Path table = Files.writeString(folder.resolve("modes.csv"), "Hz;Q;dB\n110;30;0\n220,5;40;-3\n700;20;-6\n");
        Run.ok(Stream.concat(Stream.of("body", "build", table, "-o", body), Stream.of(options.split(" ")))
                .toArray());
        assertArrayEquals(Files.readAllBytes(body), BodyFile.encode(BodyFile.load(body.toString(), folder)));
        Run.ok("body", "render", body, "-o", folder.resolve("ir.wav"), "--rate", 96_000);
    }

    @Test
    void badRecordingsGetOneLineAndNoOutput() throws IOException {
        Path wav = tap("tap.wav", 1);
        Run.of("body", "build", wav, "-o", body, "--method", "pensil").assertRefused("did you mean 'pencil'");
        Run.of("body", "build", wav, "-o", body, "--channel", 1).assertRefused("tap.wav: it is silent");
        Run.of("body", "build", wav, "-o", body, "--report", folder.resolve("no/r.html"))
                .assertRefused("cannot be written");
        Run.of("body", "build", wav, "-o", wav).assertRefused("also an input");
        Files.write(wav, Arrays.copyOf(Files.readAllBytes(wav), 50_000));
        Run.of("body", "build", wav, "-o", body).assertRefused("cut off");
        Files.writeString(wav, "100, 30, 0");
        Run.of("body", "build", wav, "-o", body).assertRefused("not a sound file");
        assertArrayEquals(new String[] {"tap.wav"}, folder.toFile().list());
    }

    @Test
    void theSharedBodiesAreMatched() throws Exception {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (Path path : Project.dataFiles("bodies", ".wav")) {
            Run.ok("body", "build", path, "-o", body);
            if (path.toString().contains("guitar-tap")) {
                assertEquals(87.3, modeHz()[0], 0.873);
                assertTrue(Arrays.stream(modeHz()).anyMatch(hz -> Math.abs(hz - 164.1) < 1.641));
            }
            if (!path.toString().contains("ukulele")) {
                Run.ok("body", "render", body, "-o", folder.resolve("ir.wav"));
                errors.accept(Bands.error(
                        Bands.levels(Media.fromOnset(path)), Bands.levels(Media.left(folder.resolve("ir.wav")))));
            }
        }
        System.out.println("figure: body error " + errors);
        assertTrue(errors.getAverage() <= 0.8 && errors.getMax() <= 1.5);
    }
}
