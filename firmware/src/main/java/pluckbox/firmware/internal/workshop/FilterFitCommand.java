package pluckbox.firmware.internal.workshop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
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
import pluckbox.config.internal.workshop.LevelUnit;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.filter.FilterDesign;
import pluckbox.dsp.internal.design.filter.FitMethod;
import pluckbox.dsp.internal.design.filter.GainCurve;
import pluckbox.dsp.internal.design.filter.GainFit;
import pluckbox.dsp.internal.design.filter.ImpulseResponse;
import pluckbox.dsp.internal.design.filter.Pickup;
import pluckbox.dsp.internal.design.filter.RationalFilter;
import pluckbox.hal.internal.decode.SoundDecoder;

/** {@code pluckbox filter fit}. */
@Command(name = "fit", description = "Fit a filter to measured gains, an impulse response, or an ideal pickup.")
final class FilterFitCommand implements Callable<Integer> {
    private static final int PICKUP_ZEROS = 10;
    private static final int USUAL_ORDER = 8;

    /** An RMS error above this gets a warning. */
    private static final double POOR_DB = 3;

    private final List<String> warnings = new ArrayList<>();

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "GAINS.csv",
            description = "A table of frequency and gain, or an impulse response as a sound file.")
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
            description = "equation (default), steiglitz, prony, pade, lp, kopec, hankel, chebyshev or log.")
    private @Nullable String method;

    @Option(names = "--bark", description = "Fit on the Bark axis, which gives the bass its share of the order.")
    private boolean bark;

    @Option(names = "--fft", paramLabel = "SIZE", description = "A power of two (default: as long as the checks need).")
    private @Nullable String fft;

    @Option(
            names = "--column",
            paramLabel = "N|TITLE",
            description = "The table's column of gains (default: chosen by title).")
    private @Nullable String column;

    @Option(
            names = "--unit",
            paramLabel = "U",
            description = "That column's unit: db, linear, percent or power (default: as titled, or db).")
    private @Nullable String unit;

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
        Path file = input == null ? null : SoundFiles.single(input);
        boolean isSound = file != null && SoundDecoder.isSound(file);
        if ((file == null || isSound) && (column != null || unit != null)) {
            throw new BadInputException("--column and --unit go with a table of gains");
        }
        try {
            FilterDesign design = file == null ? pickup() : isSound ? fromResponse(file) : fromTable(file);
            if (file != null && !isSound && design.rmsErrorDb() > POOR_DB) {
                warnings.add("the fit is poor; " + (chosenMethod() == FitMethod.LOG ? "" : "try --method log, or ")
                        + "raise --zeros and --poles");
            }
            tone.deliver(
                    design,
                    output,
                    spec.commandLine().getOut(),
                    Stream.ofNullable(file).toArray(Path[]::new));
            warnings.forEach(text -> spec.commandLine().getErr().println("pluckbox: warning: " + text));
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

    private FilterDesign fromTable(Path file) {
        GainsFile table = GainsFile.read(file, column, unit == null ? null : Choices.parse("unit", unit, LevelUnit.DB));
        tone.describeSource(table.source());
        warnings.addAll(table.warnings());
        return fit(table.gains());
    }

    /** With no option that chooses an order or a method, the fit is the one that a preset's tone gets. */
    private FilterDesign fromResponse(Path file) {
        ImpulseResponse response = ImpulseResponseFile.read(file);
        boolean automatic = !bark && Stream.of(zeros, poles, method, fft).allMatch(Objects::isNull);
        FilterDesign design = automatic ? response.fit(tone.rateHz()) : fit(response.gains());
        double errorDb = ImpulseResponseFile.bodyErrorDb(response, design.cascade());
        tone.describeSource(String.format(
                Locale.ROOT,
                "took an impulse response, with its level changed by %+.1f dB; %d sections, body error %.2f dB",
                response.gainDb(),
                design.cascade().sections().size(),
                errorDb));
        ImpulseResponseFile.warning(file, errorDb).ifPresent(warnings::add);
        return design;
    }

    private FitMethod chosenMethod() {
        return Choices.parse("method", method, FitMethod.EQUATION);
    }

    private FilterDesign fit(NavigableMap<Double, Double> gains) {
        int size = Numbers.wholeOr("--fft", fft, GainFit.MIN_SIZE, GainFit.MAX_SIZE, 0);
        if (Integer.bitCount(size) > 1) {
            throw new BadInputException("--fft must be a power of two, not " + size);
        }
        GainFit fit = new GainFit(
                tone.rateHz(),
                Numbers.wholeOr("--zeros", zeros, 0, RationalFilter.MAX_ORDER, USUAL_ORDER),
                Numbers.wholeOr("--poles", poles, 0, RationalFilter.MAX_ORDER, USUAL_ORDER),
                chosenMethod(),
                bark);
        return fit.fit(new GainCurve(gains, tone.rateHz()), size == 0 ? OptionalInt.empty() : OptionalInt.of(size));
    }
}
