package pluckbox.config.internal.workshop;

import java.nio.file.Path;
import java.util.List;
import pluckbox.config.internal.file.InputFile;
import pluckbox.config.internal.text.TomlSection;
import pluckbox.dsp.internal.design.filter.AnalogFilter;

/** Reads x' = a x + b u, y = c x + d u: a continuous-time model with one input and one output. */
public final class StateSpaceFile {
    private static final int VERSION = 1;

    private StateSpaceFile() {}

    public static AnalogFilter read(Path file) {
        TomlSection toml = TomlSection.parse(
                InputFile.read(file, TomlSection.MAX_BYTES),
                file.toString(),
                "state-space model",
                VERSION,
                List.of("a", "b", "c", "d"));
        int order =
                Math.max(1, toml.list("a", AnalogFilter.MAX_ORDER, row -> row).size());
        double[][] a = toml.list("a", order, row -> TomlSection.asNumbers("each row of a", row, order, order))
                .toArray(double[][]::new);
        if (a.length == 0) {
            throw toml.error("a", "a is empty; give a row for each state");
        }
        return AnalogFilter.ofStateSpace(
                a,
                toml.get("b", value -> TomlSection.asNumbers("b", value, order, order)),
                toml.get("c", value -> TomlSection.asNumbers("c", value, order, order)),
                toml.number("d", -1e12, 1e12, 0));
    }
}
