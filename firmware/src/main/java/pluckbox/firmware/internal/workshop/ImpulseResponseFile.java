package pluckbox.firmware.internal.workshop;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.sound.ToneFile;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.design.DesignException;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.body.Bands;
import pluckbox.dsp.internal.design.filter.ImpulseResponse;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Reads an impulse response from a sound file. Its {@link #main} is the program that fits one for a preset. */
public final class ImpulseResponseFile {
    private static final double ONSET_SHARE = 0.003;
    private static final double MAX_LATE_SHARE = 0.1;

    /** The body error above which a fit is reported as poor. */
    private static final double POOR_DB = 1.5;

    private ImpulseResponseFile() {}

    /** Reads the first channel in use, from just before it starts. */
    static ImpulseResponse read(Path path) {
        Recording recording = Recording.read(path, 0);
        double peak = IntStream.range(0, recording.frames())
                .mapToDouble(n -> Math.abs(recording.sample(n)))
                .max()
                .orElse(0);
        int onset = (int) IntStream.range(0, recording.frames())
                .takeWhile(n -> Math.abs(recording.sample(n)) < ONSET_SHARE * peak)
                .count();
        int from = Math.max(0, onset - recording.rateHz() / 100);
        int to = (int) Math.min(recording.frames(), from + ImpulseResponse.MAX_SECONDS * recording.rateHz());
        double[] samples = recording.read(from, to);
        double late = IntStream.range(to, recording.frames())
                .mapToDouble(recording::sample)
                .map(x -> x * x)
                .sum();
        if (late > MAX_LATE_SHARE * Signals.energy(samples, 0, samples.length)) {
            throw new BadInputException(
                    path
                            + ": it goes on for over a second, so it is a reverb or no impulse response; give a cabinet's or a pickup's");
        }
        try {
            return new ImpulseResponse(samples, recording.rateHz());
        } catch (DesignException e) {
            throw new BadInputException(path + ": " + e.getMessage(), e);
        }
    }

    /** The body error of a filter against a response, in dB. */
    static double bodyErrorDb(ImpulseResponse response, Cascade cascade) {
        double[] measured = new double[Bands.COUNT];
        double[] fitted = new double[Bands.COUNT];
        double highestHz = Math.min(response.topHz(), 0.46 * cascade.rateHz());
        for (int band = 0; band < Bands.COUNT; band++) {
            double centre = Math.min(highestHz, Bands.edgeHz(band + 0.5));
            measured[band] = response.bandLevelDb(centre);
            fitted[band] = Signals.decibels(IntStream.range(0, 8)
                    .mapToDouble(i -> StrictMath.pow(cascade.gain(centre * RealTimeMath.exp2((i - 3.5) / 96)), 2))
                    .average()
                    .orElseThrow());
        }
        return Bands.error(measured, fitted);
    }

    static Optional<String> warning(Path path, double bodyErrorDb) {
        return bodyErrorDb <= POOR_DB
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT, "%s: the filter misses it by %.1f dB of body error", path, bodyErrorDb));
    }

    /** Takes a file and a rate, and prints a tone file. For bad input it prints one line, and exits with 2. */
    public static void main(String[] args) {
        Path path = Path.of(args[0]);
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        try {
            ImpulseResponse response = read(path);
            Cascade cascade = response.fit(Integer.parseInt(args[1])).cascade();
            warning(path, bodyErrorDb(response, cascade))
                    .ifPresent(text -> System.err.println("pluckbox: warning: " + text));
            out.println(ToneFile.text(cascade));
        } catch (BadInputException | DesignException | UncheckedIOException e) {
            out.println(e.getMessage());
            System.exit(2);
        }
    }
}
