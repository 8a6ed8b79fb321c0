package pluckbox.firmware.internal.workshop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pluckbox.config.Presets;
import pluckbox.dsp.Engine;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.NoiseBurst;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.design.body.Bands;
import pluckbox.dsp.internal.design.body.BodyFactoring;
import pluckbox.dsp.internal.design.body.BodyTarget;
import pluckbox.dsp.internal.input.BodyResponse;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.firmware.internal.report.Chart;
import pluckbox.firmware.internal.report.Page;
import pluckbox.firmware.internal.report.Spectrogram;

/** Compares a body, as the engine plays it, with the response that it was made from. */
final class BodyReport {
    private static final int[] CHORD = {40, 47, 52, 56, 59, 64};
    private static final int SPECTRUM_SIZE = 1 << 16;

    private final BodyTarget target;
    private final BodyFactoring factoring;
    private final double[] played;

    BodyReport(BodyTarget target, BodyFactoring factoring) {
        this.target = target;
        this.factoring = factoring;
        played = BodyResponse.of(
                factoring.body(), Knock.RATE_HZ, target.responses().firstKey());
    }

    String errorLine() {
        double[] levels = Bands.levels(played);
        double error = Bands.error(Bands.levels(target.response()), levels);
        double afterDamping = Bands.error(Bands.levels(factoring.damped()), levels);
        String damped = error - afterDamping > 0.05
                ? String.format(Locale.ROOT, " (%.2f dB against the damped body)", afterDamping)
                : "";
        return String.format(Locale.ROOT, "body error %.2f dB%s", error, damped);
    }

    Page page(String name, List<String> remarks) {
        double[] source = target.response();
        double seconds = Math.min(1, Math.max(0.05, (double) source.length / Knock.RATE_HZ));
        Body body = factoring.body();
        NoiseBurst burst = body.burst();
        double[] excitation = burst == null ? body.tables()[0].response() : burst.response(Knock.RATE_HZ);
        Page page = new Page("Body from " + name);
        remarks.stream().filter(remark -> !remark.startsWith(" ")).forEach(page::text);
        page.text(String.format(
                Locale.ROOT,
                "minimum phase: time aliasing %.3f%%, cepstral aliasing %.3f%%",
                factoring.checks().timeAliasingPercent(),
                factoring.checks().cepstralAliasingPercent()));
        page.heading("Listen")
                .sound("Source", source)
                .sound(
                        "Body, as the engine plays it",
                        Arrays.copyOf(played, Math.min(played.length, 2 * Knock.RATE_HZ)))
                .sound("A chord through the body", chord(body));

        double[] rings =
                BodyFacts.rings(body).stream().mapToDouble(BodyFacts.Ring::hz).toArray();
        addSpectra(page, source, excitation, rings);
        addResponses(page, source, excitation, seconds);
        return page.heading("Modes found").table(modeRows(rings));
    }

    private void addSpectra(Page page, double[] source, double[] excitation, double[] rings) {
        double top = 5
                * Math.ceil(Signals.peak(Arrays.stream(spectrum(source))
                                        .map(level -> Math.max(0, level))
                                        .toArray())
                                / 5
                        + 1);
        double[] bins = IntStream.rangeClosed(0, SPECTRUM_SIZE / 2)
                .mapToDouble(k -> (double) k * Knock.RATE_HZ / SPECTRUM_SIZE)
                .toArray();
        double[] centres = IntStream.range(0, Bands.COUNT)
                .mapToDouble(band -> Bands.edgeHz(band + 0.5))
                .toArray();
        Chart.Axis hertz = Chart.Axis.hertz(30, 20_000);
        Chart.Axis decibels = Chart.Axis.linear("dB", top - 80, top);
        page.heading("Spectrum")
                .chart(new Chart("Full detail, with the resonators marked", hertz, decibels)
                        .line("source", bins, spectrum(source))
                        .line("body", bins, spectrum(played))
                        .line("excitation alone", bins, spectrum(excitation))
                        .marks(rings))
                .chart(new Chart("Twelfth octaves, as the error counts them", hertz, decibels)
                        .line("source", centres, Bands.levels(source))
                        .line("body", centres, Bands.levels(played)));
    }

    private void addResponses(Page page, double[] source, double[] excitation, double seconds) {
        double peak = 1.05 * Math.max(Signals.peak(factoring.damped()), Signals.peak(played));
        double[] millis = IntStream.range(0, (int) (seconds * Knock.RATE_HZ))
                .mapToDouble(n -> 1e3 * n / Knock.RATE_HZ)
                .toArray();
        Chart.Axis time = Chart.Axis.linear("ms", 0, 1e3 * Math.min(seconds, 0.2));
        page.heading("Response")
                .chart(new Chart("Before", time, Chart.Axis.linear("", -peak, peak))
                        .line("source", millis, Arrays.copyOf(source, millis.length)))
                .chart(new Chart("After", time, Chart.Axis.linear("", -peak, peak))
                        .line("source in minimum phase", millis, Arrays.copyOf(factoring.damped(), millis.length))
                        .line("body", millis, Arrays.copyOf(played, millis.length))
                        .line("excitation alone", millis, Arrays.copyOf(excitation, millis.length)));
        page.heading("Energy decay relief")
                .chart(Spectrogram.of("Source", source, seconds, 2_048, true))
                .chart(Spectrogram.of("Body", played, seconds, 2_048, true));
    }

    private List<List<String>> modeRows(double[] rings) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Hz", "Q", "T60, s", "Peak, dB", "Played by")));
        for (Peak mode : target.modes()) {
            Stream<String> figures = DoubleStream.of(
                            mode.hz(),
                            mode.q(),
                            RealTimeMath.LN_1000 / mode.decayRate(),
                            2 * Signals.decibels(mode.gain()))
                    .mapToObj(value -> String.format(Locale.ROOT, "%.2f", value));
            boolean isResonator = Arrays.stream(rings).anyMatch(hz -> hz == mode.hz());
            rows.add(Stream.concat(figures, Stream.of(isResonator ? "a resonator" : "the excitation"))
                    .toList());
        }
        return rows;
    }

    private static double[] spectrum(double[] response) {
        return Arrays.stream(Spectrum.of(response, SPECTRUM_SIZE).power())
                .map(Signals::decibels)
                .toArray();
    }

    private static double[] chord(Body body) {
        Engine engine =
                new Engine(EngineSettings.defaults(), Presets.load("plain").withBody(body));
        int step = Knock.RATE_HZ / 16;
        int[] stereo = new int[2 * 40 * step];
        for (int i = 0; i < 40; i++) {
            if (i < CHORD.length) {
                engine.noteOn(0, CHORD[i], 96);
            } else if (i == 35) {
                Arrays.stream(CHORD).forEach(note -> engine.noteOff(0, note));
            }
            engine.render(stereo, i * step, step);
        }
        return IntStream.range(0, stereo.length / 2)
                .mapToDouble(n -> stereo[2 * n])
                .toArray();
    }
}
