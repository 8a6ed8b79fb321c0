package pluckbox.firmware.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pluckbox.config.Presets;
import pluckbox.config.internal.sound.ToneFile;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.design.body.Bands;
import pluckbox.dsp.internal.math.Resampler;
import pluckbox.dsp.testing.Takes;
import pluckbox.firmware.testing.Media;
import pluckbox.firmware.testing.Run;

class ImpulseResponseTest {
    @TempDir
    Path folder;

    /** A speaker's resonance, its cone's break-up modes and two reflections, after some silence. */
    private static Takes cabinet(int rate) {
        Random random = new Random(5);
        List<Peak> modes = new ArrayList<>(List.of(new Peak(105, 3, 0.06), new Peak(2_200, 1.5, 1)));
        random.doubles(40, 0, 1)
                .forEach(x -> modes.add(new Peak(
                        250 * Math.pow(24, x),
                        10 + 20 * random.nextDouble(),
                        0.08 * (0.1 + x) * random.nextGaussian())));
        double[] direct = new Takes(rate, 0.2).tap(0, modes, 0.4).samples;
        return new Takes(rate, 0.25)
                .add(0.02, direct)
                .add(0.0225, Signals.times(direct, 0.35))
                .add(0.031, Signals.times(direct, -0.2));
    }

    @ParameterizedTest
    @CsvSource({"44100, 48000", "96000, 96000"})
    void aCabinetBesideABodyIsWithinTheBodyErrorOfTrueConvolution(int fileRate, int playRate) throws Exception {
        Path cab = cabinet(fileRate).write(folder.resolve("cab.wav"));
        Path impulse = new Takes(playRate, 1).add(0.01, new double[] {0.1}).write(folder.resolve("impulse.wav"));
        double[] bare = render(impulse, "none", playRate);
        double[] toned = render(impulse, cab.toString(), playRate);
        double[] response = new Resampler(40).impulseResponse(cabinet(fileRate).samples, fileRate, 48_000);
        Spectrum product = Spectrum.of(bare, 1 << 17);
        Spectrum speaker = Spectrum.of(response, 1 << 17);
        for (int k = 0; k < product.re().length; k++) {
            Complex value = product.at(k).multiply(speaker.at(k));
            product.re()[k] = value.getReal();
            product.im()[k] = value.getImaginary();
        }
        double error = Bands.error(Bands.levels(product.signal()), Bands.levels(toned));
        System.out.printf("figure: cabinet at %d Hz, body error %.2f dB%n", playRate, error);
        assertTrue(error < 1, error + " dB");
        assertTrue(Bands.error(Bands.levels(product.signal()), Bands.levels(bare)) > 3);
    }

    private double[] render(Path input, String tone, int rate) throws Exception {
        Path out = folder.resolve("out.wav");
        Run.ok(
                "render",
                "--input",
                input,
                "--preset",
                "acoustic",
                "--set",
                "input.mix=1",
                "--tone",
                tone,
                "--tail",
                0,
                "-o",
                out);
        return new Resampler(40).impulseResponse(Media.left(out), rate, 48_000);
    }

    @Test
    void aPresetGetsTheFilterThatFilterFitWrites() throws IOException {
        Path cab = new Takes(32_000, 0.05)
                .tap(0, List.of(new Peak(900, 5, 0.5)), 1)
                .write(folder.resolve("cab.wav"));
        assertTrue(Run.ok("filter", "fit", cab, "-o", folder.resolve("cab.toml"))
                .out()
                .contains("took an impulse response"));
        Path preset =
                Files.writeString(folder.resolve("amp.toml"), "version = 1\nbody = \"steel\"\ntone = \"cab.wav\"");
        Cascade tone = Presets.load(preset.toString()).tone();
        assertEquals(ToneFile.load("cab.toml", folder), tone);
        assertTrue(tone.gain(900) > 3 * tone.gain(100));
        assertTrue(Run.ok("filter", "fit", cab, "--method", "log", "--zeros", 2, "--poles", 2)
                .out()
                .contains("1 sections"));
    }

    @Test
    void whatIsNoImpulseResponseIsRefused() throws IOException {
        Path song = new Takes(8_000, 3).noise(-20, 0).write(folder.resolve("song.wav"));
        Run.of("bench", "--tone", song).assertRefused("song.wav: it goes on for over a second");
        Run.of("filter", "fit", new Takes(8_000, 0.1).write(folder.resolve("mute.wav")))
                .assertRefused("it is silent");
    }
}
