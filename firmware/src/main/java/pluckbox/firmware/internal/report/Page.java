package pluckbox.firmware.internal.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.math.Quantiser;
import pluckbox.hal.internal.audio.WavOutput;

/** One HTML page that holds its own style, pictures and sound. All text that goes in is escaped. */
public final class Page {
    private static final String STYLE = """
            body { font: 16px/1.5 sans-serif; color: #222; max-width: 900px; margin: 2em auto; padding: 0 1em }
            h1 { overflow-wrap: anywhere } h2 { margin-top: 1.6em; border-bottom: 1px solid #ddd }
            table { border-collapse: collapse } th { font-weight: 600 }
            td, th { padding: .15em 1.6em .15em 0; text-align: left; font-variant-numeric: tabular-nums }
            figure { display: inline-block; margin: .4em 1em .4em 0 } audio { width: 270px }
            svg { display: block; width: 100%; margin: .8em 0 } .pair { display: grid; grid-template-columns: 1fr 1fr }
            """;

    private final StringBuilder html = new StringBuilder();

    public Page(String title) {
        html.append("<!DOCTYPE html>\n<html lang='en'><meta charset='utf-8'>");
        html.append("<meta name='viewport' content='width=device-width, initial-scale=1'>\n");
        html.append("<title>")
                .append(escape(title))
                .append("</title><style>")
                .append(STYLE)
                .append("</style>\n");
        element("h1", title);
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("'", "&#39;")
                .replace("\"", "&quot;");
    }

    public Page heading(String text) {
        return element("h2", text);
    }

    public Page text(String text) {
        return element("p", text);
    }

    public Page chart(Chart chart) {
        html.append(chart.svg());
        return this;
    }

    /** Two charts side by side. */
    public Page pair(Chart left, Chart right) {
        html.append("<div class='pair'>")
                .append(left.narrow().svg())
                .append(right.narrow().svg())
                .append("</div>\n");
        return this;
    }

    /** The first row is the header. */
    public Page table(List<List<String>> rows) {
        html.append("<table>");
        for (int i = 0; i < rows.size(); i++) {
            html.append("<tr>");
            for (String cell : rows.get(i)) {
                element(i == 0 ? "th" : "td", cell);
            }
        }
        html.append("</table>\n");
        return this;
    }

    /** A player for sound at the workshop's rate, with its peak at -6 dBFS. */
    public Page sound(String name, double[] samples) {
        double gain = 0x1p30 / (Signals.peak(samples) + Double.MIN_NORMAL);
        int[] stereo = IntStream.range(0, 2 * samples.length)
                .map(i -> (int) (samples[i / 2] * gain))
                .toArray();
        new Quantiser(16).apply(stereo, samples.length);
        html.append("<figure>");
        element("figcaption", name);
        html.append("<audio controls src='data:audio/wav;base64,");
        html.append(Base64.getEncoder().encodeToString(WavOutput.inMemory(stereo, Knock.RATE_HZ, 16)))
                .append("'></audio></figure>\n");
        return this;
    }

    private Page element(String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(escape(text))
                .append("</")
                .append(tag)
                .append(">\n");
        return this;
    }

    public byte[] bytes() {
        return (html + "</html>\n").getBytes(StandardCharsets.UTF_8);
    }
}
