package pluckbox.firmware.internal.workshop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import pluckbox.config.internal.factory.Factory;
import pluckbox.config.internal.sound.BodyFile;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.body.BodyTarget;
import pluckbox.dsp.internal.input.BodyResponse;
import pluckbox.hal.internal.audio.WavOutput;

/** {@code pluckbox body render}. */
@Command(name = "render", description = "Write the impulse response that the fixed-point engine gives a body.")
final class BodyRenderCommand implements Callable<Integer> {
    private static final double HIGHEST_PEAK = 0.99;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "BODY", description = "A factory name or a .body file.")
    private String name;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "IR.wav",
            description = "The file to write.")
    private Path output;

    @Option(names = "--rate", paramLabel = "HZ", description = "22050 to 96000 (default: 48000).")
    private @Nullable String rate;

    @Option(names = "--note", paramLabel = "N", description = "The note whose mix of tables is used (default: 60).")
    private @Nullable String note;

    @Override
    public Integer call() throws IOException {
        int rateHz =
                Numbers.wholeOr("--rate", rate, EngineSettings.MIN_RATE_HZ, EngineSettings.MAX_RATE_HZ, Knock.RATE_HZ);
        double[] response = BodyResponse.of(
                BodyFile.load(name, Path.of("")), rateHz, Numbers.wholeOr("--note", note, 0, 127, BodyTarget.MIDDLE_C));
        double gain = Math.min(1, HIGHEST_PEAK / Signals.peak(response));
        int[] stereo = IntStream.range(0, 2 * response.length)
                .map(i -> (int) Math.round(response[i / 2] * gain * 0x1p31))
                .toArray();
        try (Outputs outputs =
                new Outputs(Factory.BODIES.file(name, Path.of("")).stream().toArray(Path[]::new))) {
            outputs.reserve(output);
            outputs.write(output, () -> WavOutput.inMemory(stereo, rateHz, 32));
            outputs.commit();
        }
        String scaled =
                gain < 1 ? String.format(Locale.ROOT, ", turned down by %.1f dB", -2 * Signals.decibels(gain)) : "";
        spec.commandLine().getOut().println("wrote " + output + scaled);
        return 0;
    }
}
