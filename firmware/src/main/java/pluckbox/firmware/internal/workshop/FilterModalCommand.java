package pluckbox.firmware.internal.workshop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Names;
import pluckbox.config.internal.workshop.BodyFigures;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.filter.AnalogFilter;
import pluckbox.dsp.internal.design.filter.DigitiseMethod;
import pluckbox.dsp.internal.design.filter.FilterDesign;
import pluckbox.firmware.internal.json.Json;

/** {@code pluckbox filter modal}. */
@Command(name = "modal", description = "Split an analog system into parallel modes, for 'body build'.")
final class FilterModalCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private AnalogOptions analog;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "MODES.csv",
            description = "Write the table of modes.")
    private @Nullable Path output;

    @Option(names = "--tone", paramLabel = "TONE.toml", description = "Write the sampled modes as a preset's tone.")
    private @Nullable Path toneFile;

    @Mixin
    private ToneOptions tone;

    @Override
    public Integer call() throws IOException {
        try (Outputs outputs = new Outputs(analog.inputs())) {
            AnalogFilter filter = analog.filter();
            List<Peak> modes = filter.modes();
            double errorDb = filter.errorDb(modes);
            List<String> lines =
                    new ArrayList<>(BodyFigures.table(modes).lines().toList());
            lines.add(String.format(Locale.ROOT, "# the error of their sum is %.0f dB", errorDb));
            outputs.reserve(output);
            outputs.writeText(
                    output,
                    () -> Names.normal(String.valueOf(output)).endsWith(".toml")
                            ? BodyFigures.toml(modes)
                            : BodyFigures.table(modes));
            if (toneFile != null || tone.wantsPlot()) {
                FilterDesign sampled = DigitiseMethod.IMPULSE.digitise(filter, tone.rateHz(), OptionalDouble.empty());
                tone.write(sampled, toneFile, outputs).forEach(line -> lines.add("# sampled: " + line));
            }
            outputs.commit();
            List<?> rows = modes.stream()
                    .map(mode -> Json.object(
                            "hz",
                            mode.hz(),
                            "q",
                            mode.q(),
                            "db",
                            2 * Signals.decibels(mode.gain()),
                            "phase",
                            Math.toDegrees(mode.phase())))
                    .toList();
            spec.commandLine()
                    .getOut()
                    .println(
                            tone.json
                                    ? Json.of(Json.object("modes", rows, "error_db", errorDb))
                                    : String.join("\n", lines));
        } catch (DesignException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        return 0;
    }
}
