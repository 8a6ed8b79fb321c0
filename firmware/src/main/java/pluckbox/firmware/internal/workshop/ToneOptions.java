package pluckbox.firmware.internal.workshop;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import pluckbox.config.internal.sound.ToneFile;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.MinimumPhase;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.filter.FilterDesign;
import pluckbox.dsp.internal.design.filter.GainFit;
import pluckbox.dsp.internal.design.filter.RationalFilter;
import pluckbox.firmware.internal.json.Json;
import pluckbox.firmware.internal.report.Chart;

/** The options that all filter commands share, and what they do with a finished design. */
final class ToneOptions {
    /** A filter that peaks below this, or above what the engine allows, is stored with its peak at 0 dB. */
    private static final int MIN_PEAK_DB = -24;

    @Option(names = "--rate", paramLabel = "HZ", description = "The rate to design for (default: 48000).")
    private @Nullable String rate;

    @Option(names = "--plot", paramLabel = "OUT.svg", description = "Draw the filter against what was wanted.")
    private @Nullable Path plot;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    private @Nullable String source;

    /** Sets the line that says what was read from the input. */
    void describeSource(String line) {
        source = line;
    }

    int rateHz() {
        return Numbers.wholeOr("--rate", rate, Cascade.MIN_RATE_HZ, Cascade.MAX_RATE_HZ, Knock.RATE_HZ);
    }

    boolean wantsPlot() {
        return plot != null;
    }

    /** Writes the tone and the plot to temporary files, and returns the lines to print after the commit. */
    List<String> write(FilterDesign design, @Nullable Path tone, Outputs outputs) throws IOException {
        Cascade cascade = design.cascade();
        double peakDb = 2 * Signals.decibels(cascade.peakGain());
        boolean trimmed = peakDb < MIN_PEAK_DB || peakDb > Cascade.MAX_GAIN_DB - 0.01;
        outputs.reserve(tone);
        outputs.reserve(plot);
        outputs.writeText(tone, () -> ToneFile.text(trimmed ? cascade.times(1 / cascade.peakGain()) : cascade));
        outputs.writeText(plot, () -> chart(design).svg());

        List<String> lines = new ArrayList<>();
        RationalFilter whole = RationalFilter.of(cascade);
        lines.add("b = " + Arrays.stream(whole.b()).mapToObj(Numbers::format).collect(Collectors.joining(", ")));
        lines.add("a = " + Arrays.stream(whole.a()).mapToObj(Numbers::format).collect(Collectors.joining(", ")));
        lines.add(String.format(
                Locale.ROOT,
                "error from %.0f to %.0f Hz: %.2f dB at worst, %.2f dB RMS",
                design.hz()[0],
                design.hz()[design.hz().length - 1],
                design.worstErrorDb(),
                design.rmsErrorDb()));
        FilterDesign.Checks checks = design.checks();
        if (checks != null) {
            lines.addAll(lines(checks));
        }
        Stream.ofNullable(source).forEach(lines::add);
        if (tone != null) {
            lines.add("wrote " + tone
                    + (trimmed
                            ? String.format(Locale.ROOT, ", with its peak moved from %.1f dB to 0 dB", peakDb)
                            : ""));
        }
        return lines;
    }

    private static List<String> lines(FilterDesign.Checks checks) {
        MinimumPhase phase = checks.phase();
        String remedy = phase.spectrum().size() < GainFit.MAX_SIZE ? "raise --fft" : "smooth the measurement";
        return List.of(
                String.format(
                        Locale.ROOT,
                        "error from DC to half the rate: %.2f dB at worst; of the power, %.2f%% of its peak",
                        checks.wholeBandErrorDb(),
                        checks.powerErrorPercent()),
                String.format(
                        Locale.ROOT,
                        "time aliasing %.4f%%, cepstral aliasing %.4f%%, with an FFT of %d%s%s",
                        phase.timeAliasingPercent(),
                        phase.cepstralAliasingPercent(),
                        phase.spectrum().size(),
                        checks.smoothed() ? ", after smoothing the jagged gains" : "",
                        phase.isAliased() ? "; over 1% is too much, so " + remedy : ""));
    }

    /** Writes a design's files, and prints it. */
    void deliver(FilterDesign design, @Nullable Path tone, PrintWriter out, Path... inputs) throws IOException {
        try (Outputs outputs = new Outputs(inputs)) {
            List<String> lines = write(design, tone, outputs);
            outputs.commit();
            out.println(json ? Json.of(jsonFields(design)) : String.join("\n", lines));
        }
    }

    private Map<String, Object> jsonFields(FilterDesign design) {
        RationalFilter whole = RationalFilter.of(design.cascade());
        Map<String, Object> fields = Json.object(
                "b", whole.b(), "a", whole.a(), "rate", design.cascade().rateHz());
        fields.put(
                "sections",
                design.cascade().sections().stream()
                        .map(part -> List.of(part.b0(), part.b1(), part.b2(), part.a1(), part.a2()))
                        .toList());
        fields.put("worst_error_db", design.worstErrorDb());
        fields.put("rms_error_db", design.rmsErrorDb());
        FilterDesign.Checks checks = design.checks();
        if (checks != null) {
            fields.put("whole_band_error_db", checks.wholeBandErrorDb());
            fields.put("power_error_percent", checks.powerErrorPercent());
            fields.put("time_aliasing_percent", checks.phase().timeAliasingPercent());
            fields.put("cepstral_aliasing_percent", checks.phase().cepstralAliasingPercent());
        }
        if (source != null) {
            fields.put("source", source);
        }
        return fields;
    }

    private static Chart chart(FilterDesign design) {
        DoubleSummaryStatistics range = DoubleStream.concat(
                        Arrays.stream(design.wantedDb()), Arrays.stream(design.gotDb()))
                .summaryStatistics();
        double[] hz = design.hz();
        return new Chart(
                        String.format(Locale.ROOT, "Filter: %.2f dB at worst", design.worstErrorDb()),
                        Chart.Axis.hertz(hz[0], 1.001 * hz[hz.length - 1]),
                        Chart.Axis.linear("dB", Math.max(range.getMin(), range.getMax() - 80) - 2, range.getMax() + 2))
                .line("wanted", hz, design.wantedDb())
                .line("filter", hz, design.gotDb());
    }
}
