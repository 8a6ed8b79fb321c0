package pluckbox.firmware.internal.workshop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Numbers;
import pluckbox.config.internal.workshop.GainsFile;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.filter.FilterDesign;
import pluckbox.dsp.internal.design.filter.FitMethod;
import pluckbox.dsp.internal.design.filter.GainCurve;
import pluckbox.dsp.internal.design.filter.GainFit;
import pluckbox.dsp.internal.design.filter.Pickup;
import pluckbox.dsp.internal.design.filter.RationalFilter;

/** {@code pluckbox filter fit}. */
@Command(name = "fit", description = "Fit a filter to measured gains, or to an ideal pickup.")
final class FilterFitCommand implements Callable<Integer> {
    private static final int PICKUP_ZEROS = 10;
    private static final int USUAL_ORDER = 8;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "GAINS.csv", description = "Frequency and dB, a pair to a line.")
    private @Nullable Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "TONE.toml",
            description = "Write the sections for a preset.")
    private @Nullable Path output;

    @Option(names = "--zeros", paramLabel = "M", description = "0 to 64 (default: 8; for a pickup, 10).")
    private @Nullable String zeros;

    @Option(names = "--poles", paramLabel = "N", description = "0 to 64 (default: 8).")
    private @Nullable String poles;

    @Option(
            names = "--method",
            paramLabel = "M",
            description = "equation (default), steiglitz, prony, pade, lp, kopec or hankel.")
    private @Nullable String method;

    @Option(names = "--bark", description = "Fit on the Bark axis, which gives the bass its share of the order.")
    private boolean bark;

    @Option(names = "--fft", paramLabel = "SIZE", description = "A power of two (default: as long as the checks need).")
    private @Nullable String fft;

    @Option(names = "--pickup", paramLabel = "KIND", description = "In place of gains: velocity or displacement.")
    private @Nullable String pickup;

    @Option(names = "--unity", paramLabel = "HZ", description = "Where a pickup's gain is 1 (default: 1000, or 200).")
    private @Nullable String unity;

    @Mixin
    private ToneOptions tone;

    @Override
    public Integer call() throws IOException {
        if ((input == null) == (pickup == null)) {
            throw new BadInputException("give either a file of gains or --pickup; see 'pluckbox filter fit --help'");
        }
        if (input == null ? poles != null || method != null || bark || fft != null : unity != null) {
            throw new BadInputException(
                    "--poles, --method, --bark and --fft go with a file of gains, and --unity with --pickup");
        }
        try {
            tone.deliver(
                    input == null ? pickup() : fit(input),
                    output,
                    spec.commandLine().getOut(),
                    Stream.ofNullable(input).toArray(Path[]::new));
        } catch (DesignException e) {
            throw new BadInputException((input == null ? "" : input + ": ") + e.getMessage(), e);
        }
        return 0;
    }

    private FilterDesign pickup() {
        Pickup kind = Choices.parse("pickup", pickup, Pickup.VELOCITY);
        return kind.design(
                tone.rateHz(),
                Numbers.wholeOr("--zeros", zeros, 1, RationalFilter.MAX_ORDER, PICKUP_ZEROS),
                Numbers.numberOr("--unity", unity, 1, 100_000, kind.usualUnityHz()));
    }

    private FilterDesign fit(Path gains) {
        int size = Numbers.wholeOr("--fft", fft, GainFit.MIN_SIZE, GainFit.MAX_SIZE, 0);
        if (Integer.bitCount(size) > 1) {
            throw new BadInputException("--fft must be a power of two, not " + size);
        }
        GainFit fit = new GainFit(
                tone.rateHz(),
                Numbers.wholeOr("--zeros", zeros, 0, RationalFilter.MAX_ORDER, USUAL_ORDER),
                Numbers.wholeOr("--poles", poles, 0, RationalFilter.MAX_ORDER, USUAL_ORDER),
                Choices.parse("method", method, FitMethod.EQUATION),
                bark);
        return fit.fit(
                new GainCurve(GainsFile.read(gains), tone.rateHz()),
                size == 0 ? OptionalInt.empty() : OptionalInt.of(size));
    }
}
