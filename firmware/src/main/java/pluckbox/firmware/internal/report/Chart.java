package pluckbox.firmware.internal.report;

import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.text.Numbers;
import pluckbox.dsp.internal.math.RealTimeMath;

/** A line chart as SVG. */
public final class Chart {
    private static final int WIDTH = 880;
    private static final int HEIGHT = 330;
    private static final int LEFT = 58;
    private static final int MARGIN = 20;
    private static final int TOP = 34;
    private static final int BOTTOM = HEIGHT - 44;
    private static final List<String> COLOURS = List.of(
            "#8a8f98", "#c8501e", "#1f6fb2", "#2f8f5b", "#b8960c", "#7a4fb5", "#17a5b0", "#8c564b", "#e0409a",
            "#111111");

    private final Axis x;
    private final Axis y;
    private final String title;
    private final StringBuilder drawing = new StringBuilder();
    private final StringBuilder legend = new StringBuilder();
    private int lines;
    private int legendEnd = WIDTH - MARGIN;
    private int width = WIDTH;
    private byte @Nullable [] picture;

    /** An axis with its label and its limits. */
    public record Axis(String label, double min, double max, boolean logarithmic) {
        public static Axis hertz(double min, double max) {
            return new Axis("Hz", min, max, true);
        }

        public static Axis linear(String label, double min, double max) {
            return new Axis(label, min, max, false);
        }

        double fraction(double value) {
            return logarithmic ? StrictMath.log(value / min) / StrictMath.log(max / min) : (value - min) / (max - min);
        }

        /** The tick positions: 1, 2 and 5 times a power of ten, or the multiples of one of those on a linear axis. */
        double[] ticks() {
            double[] round = IntStream.range(-18, 24)
                    .mapToDouble(
                            i -> new int[] {1, 2, 5}[Math.floorMod(i, 3)] * StrictMath.pow(10, Math.floorDiv(i, 3)))
                    .toArray();
            double step = Arrays.stream(round)
                    .filter(value -> value >= (max - min) / 9)
                    .findFirst()
                    .orElse(max - min);
            DoubleStream all = logarithmic
                    ? Arrays.stream(round)
                    : IntStream.rangeClosed(0, 10).mapToDouble(i -> (Math.ceil(min / step) + i) * step);
            return all.filter(value -> value >= min && value <= max).toArray();
        }
    }

    public Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Draws a line. Of many points in one column only the highest and the lowest are kept. */
    public Chart line(String name, double[] xs, double[] ys) {
        return line(name, xs, ys, 1.3);
    }

    /** The same with a thickness in pixels. */
    public Chart line(String name, double[] xs, double[] ys, double thickness) {
        TreeMap<Long, DoubleSummaryStatistics> columns = new TreeMap<>();
        for (int i = 0; i < xs.length; i++) {
            if (xs[i] >= x.min && xs[i] <= x.max) {
                columns.computeIfAbsent(Math.round(xPixel(xs[i])), key -> new DoubleSummaryStatistics())
                        .accept(yPixel(ys[i]));
            }
        }
        StringBuilder points = new StringBuilder();
        columns.forEach((column, range) -> {
            points.append(format("%d,%.1f ", column, range.getMin()));
            points.append(range.getCount() > 1 ? format("%d,%.1f ", column, range.getMax()) : "");
        });
        String colour = COLOURS.get(lines++ % COLOURS.size());
        drawing.append(format(
                "<polyline fill='none' stroke='%s' stroke-width='%s' stroke-linejoin='round' points='%s'/>",
                colour, thickness, points));
        legend.append(format(
                "<text x='%d' y='20' text-anchor='end' font-weight='bold' fill='%s'>%s</text>",
                legendEnd, colour, Page.escape(name)));
        legendEnd -= 7 * name.length() + 18;
        return this;
    }

    /** Draws a marker at the top of the plot for each x value. */
    public Chart marks(double[] xs) {
        Arrays.stream(xs)
                .filter(value -> value >= x.min && value <= x.max)
                .forEach(value -> drawing.append(
                        format("<path d='M%.1f %d l-4 -8 h8 z' fill='%s'/>", xPixel(value), TOP + 9, COLOURS.get(1))));
        return this;
    }

    /** Fills the plot with a PNG. */
    Chart picture(byte[] png) {
        picture = png;
        return this;
    }

    /** Halves the width of a chart that has no lines yet. */
    Chart narrow() {
        width = WIDTH / 2;
        return this;
    }

    public String svg() {
        StringBuilder svg = new StringBuilder(format(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' role='img' font-family='sans-serif' font-size='12'>",
                width, HEIGHT));
        svg.append(format("<title>%s</title><rect width='100%%' height='100%%' fill='white'/>", Page.escape(title)));
        svg.append(format("<text x='%d' y='20' font-size='14' font-weight='bold'>%s</text>", LEFT, Page.escape(title)));
        for (double tick : x.ticks()) {
            String text = tick >= 1_000 && x.logarithmic ? Numbers.format(tick / 1_000) + "k" : Numbers.format(tick);
            svg.append(format("<path d='M%.1f %d V%d' stroke='#e4e4e4'/>", xPixel(tick), TOP, BOTTOM));
            svg.append(format("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", xPixel(tick), BOTTOM + 16, text));
        }
        for (double tick : y.ticks()) {
            svg.append(format("<path d='M%d %.1f H%d' stroke='#e4e4e4'/>", LEFT, yPixel(tick), width - MARGIN));
            svg.append(format(
                    "<text x='%d' y='%.1f' text-anchor='end'>%s</text>",
                    LEFT - 6, yPixel(tick) + 4, Numbers.format(tick)));
        }
        svg.append(format(
                "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
                (LEFT + width - MARGIN) / 2, HEIGHT - 8, x.label));
        svg.append(format(
                "<text transform='translate(13 %d) rotate(-90)' text-anchor='middle'>%s</text>",
                (TOP + BOTTOM) / 2, y.label));
        if (picture != null) {
            svg.append(format(
                    "<image x='%d' y='%d' width='%d' height='%d' preserveAspectRatio='none' href='data:image/png;base64,%s'/>",
                    LEFT,
                    TOP,
                    width - MARGIN - LEFT,
                    BOTTOM - TOP,
                    Base64.getEncoder().encodeToString(picture)));
        }
        return svg.append(drawing).append(legend).append("</svg>\n").toString();
    }

    private double xPixel(double value) {
        return LEFT + (width - MARGIN - LEFT) * x.fraction(value);
    }

    private double yPixel(double value) {
        return BOTTOM - (BOTTOM - TOP) * RealTimeMath.clamp(y.fraction(value), 0, 1);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's jar is not a dependency.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
