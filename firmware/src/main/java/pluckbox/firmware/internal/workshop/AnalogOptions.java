package pluckbox.firmware.internal.workshop;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.workshop.StateSpaceFile;
import pluckbox.dsp.internal.design.filter.AnalogFilter;

/** An analog system, as a transfer function or as a state-space model. */
final class AnalogOptions {
    @Option(names = "--b", paramLabel = "LIST", description = "B(s), from the highest power down; s in rad/s.")
    private @Nullable String numerator;

    @Option(names = "--a", paramLabel = "LIST", description = "A(s), likewise, such as \"1 900 4e7\".")
    private @Nullable String denominator;

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "In their place, TOML with the matrices a, b, c and d.")
    private @Nullable Path model;

    AnalogFilter filter() {
        if (model != null && numerator == null && denominator == null) {
            return StateSpaceFile.read(model);
        }
        if (model != null || numerator == null || denominator == null) {
            throw new BadInputException("give either --b and --a, or --model; such as --b 6283 --a \"1 6283\"");
        }
        return new AnalogFilter(coefficients("--b", numerator), coefficients("--a", denominator));
    }

    Path[] inputs() {
        return Stream.ofNullable(model).toArray(Path[]::new);
    }

    private static double[] coefficients(String name, String list) {
        String[] words = list.replaceAll("^\\s*\\[|]\\s*$", "").strip().split("\\s*[,;]\\s*|\\s+");
        if (list.matches(".*\\d,\\d.*") && list.matches(".*\\d[\\s;]+[-+]?\\d.*")) {
            throw new BadInputException(name + " mixes commas with other separators; write decimals with a point");
        }
        if (words.length > AnalogFilter.MAX_ORDER + 1) {
            throw new BadInputException(name + " has an order above the limit of " + AnalogFilter.MAX_ORDER);
        }
        return Arrays.stream(words)
                .mapToDouble(word -> Numbers.parse("each of " + name, word))
                .toArray();
    }
}
