package pluckbox.firmware.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import pluckbox.config.internal.ParameterText;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.Parameter;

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
                    parameter.range().isWhole() ? "steps" : parameter.range().isLogarithmic() ? "log" : "linear",
                    parameter.smoothingMillis() == 0 ? "next pluck" : parameter.smoothingMillis() + " ms",
                    String.valueOf(parameter.controller()),
                    parameter.description()));
        }
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(
                widths,
                i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElseThrow());
        rows.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        for (List<String> row : rows) {
            spec.commandLine()
                    .getOut()
                    .println(IntStream.range(0, widths.length)
                            .mapToObj(i -> row.get(i)
                                    + " ".repeat(widths[i] - row.get(i).length()))
                            .collect(Collectors.joining(" | ", "| ", " |")));
        }
    }
}
