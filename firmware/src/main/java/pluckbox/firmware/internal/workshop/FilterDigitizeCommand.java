package pluckbox.firmware.internal.workshop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.filter.DigitiseMethod;

/** {@code pluckbox filter digitize}. */
@Command(name = "digitize", description = "Make a digital filter of an analog one.")
final class FilterDigitizeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private AnalogOptions analog;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "TONE.toml",
            description = "Write the sections for a preset.")
    private @Nullable Path output;

    @Option(
            names = "--method",
            paramLabel = "M",
            description = "bilinear (default), impulse, matched, optimal or difference.")
    private @Nullable String method;

    @Option(
            names = "--match",
            paramLabel = "HZ",
            description = "Where bilinear is prewarped, or matched has its gain set.")
    private @Nullable String match;

    @Mixin
    private ToneOptions tone;

    @Override
    public Integer call() throws IOException {
        DigitiseMethod chosen = Choices.parse("method", method, DigitiseMethod.BILINEAR);
        OptionalDouble matchHz = match == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(Numbers.numberOr("--match", match, 0.001, 0.499 * tone.rateHz(), 0));
        try {
            tone.deliver(
                    chosen.digitise(analog.filter(), tone.rateHz(), matchHz),
                    output,
                    spec.commandLine().getOut(),
                    analog.inputs());
        } catch (DesignException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        return 0;
    }
}
