package pluckbox.firmware.internal.workshop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pluckbox.dsp.internal.design.filter.FilterDesign;
import pluckbox.dsp.internal.design.filter.FitMethod;
import pluckbox.dsp.internal.design.filter.GainCurve;
import pluckbox.dsp.internal.design.filter.GainFit;
import pluckbox.dsp.testing.Yardstick;
import pluckbox.firmware.internal.report.Chart;

/** Draws the manual's plot into target/methods.svg, and checks that the manual's copy is that one. */
class MethodsPlotTest {
    @Test
    void theManualShowsEveryMethodAsItIsNow() throws IOException {
        TreeMap<Double, Double> gains = new TreeMap<>();
        IntStream.range(0, 10).forEach(i -> gains.put(100 * Math.pow(30, i / 9.0), 2.0 * Math.min(i + 1, 10 - i)));
        GainCurve curve = new GainCurve(gains, 10_000);
        double[] hz = IntStream.rangeClosed(0, 150)
                .mapToDouble(i -> 50 * Math.pow(99.9, i / 150.0))
                .toArray();
        Chart chart = new Chart("1 zero, 4 poles", Chart.Axis.hertz(50, 5_000), Chart.Axis.linear("dB", -4, 12))
                .line("wanted", hz, Arrays.stream(hz).map(curve::decibelsAt).toArray(), 6);
        String manual = Files.readString(Path.of("../docs/filters.md"));
        for (FitMethod method : FitMethod.values()) {
            FilterDesign design = new GainFit(10_000, 1, 4, method, false).fit(curve, OptionalInt.of(512));
            DoubleUnaryOperator level = f -> Yardstick.decibels(design.cascade().gain(f));
            double[] shown =
                    Arrays.stream(hz).filter(f -> level.applyAsDouble(f) > -4).toArray();
            chart.line(
                    Choices.word(method), shown, Arrays.stream(shown).map(level).toArray());
            String figures = String.format(
                    Locale.ROOT,
                    "| %.2f | %.1f |",
                    design.rmsErrorDb(),
                    design.checks().powerErrorPercent());
            assertTrue(
                    manual.lines()
                            .anyMatch(line ->
                                    line.contains("--method " + Choices.word(method) + "`") && line.endsWith(figures)),
                    method + figures);
        }
        Files.writeString(Path.of("target/methods.svg"), chart.svg());
        assertEquals(chart.svg(), Files.readString(Path.of("../docs/methods.svg")), "copy target/methods.svg to docs");
    }
}
