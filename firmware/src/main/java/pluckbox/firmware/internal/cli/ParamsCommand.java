package pluckbox.firmware.internal.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import pluckbox.config.internal.sound.ParameterText;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.parameter.Range;

/** {@code pluckbox params}. Its table is Markdown, and is the one in the manual. */
@Command(name = "params", description = "List the parameters, with their ranges and MIDI controllers.")
final class ParamsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Name", "Range", "Default", "Taper", "Smoothing", "CC", "Meaning"));
        for (Parameter parameter : Parameter.values()) {
            rows.add(List.of(
                    parameter.key(),
                    !parameter.range().choices().isEmpty()
                            ? String.join(", ", parameter.range().choices())
                            : (Numbers.format(parameter.min()) + " to " + Numbers.format(parameter.max()) + " "
                                            + parameter.unit())
                                    .strip(),
                    ParameterText.text(parameter, parameter.defaultValue()),
                    Range.nameOf(parameter.range().taper()),
                    parameter.smoothingMillis() == 0 ? "next pluck" : parameter.smoothingMillis() + " ms",
                    parameter.controller() == Parameter.NO_CONTROLLER ? "" : String.valueOf(parameter.controller()),
                    parameter.description()));
        }
        spec.commandLine().getOut().print(TextTable.of(rows));
        spec.commandLine().getOut().flush();
    }
}
