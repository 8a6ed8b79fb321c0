package pluckbox.firmware.internal.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import pluckbox.dsp.internal.design.Knock;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.Spectrum;
import pluckbox.dsp.internal.math.RealTimeMath;

/** Level by time and frequency, as a picture. */
public final class Spectrogram {
    private static final int COLUMNS = 200;
    private static final int ROWS = 280;
    private static final double LOWEST_HZ = 50;
    private static final double HIGHEST_HZ = 12_000;
    private static final double RANGE_DB = 70;

    private Spectrogram() {}

    /** Draws a spectrogram or, with {@code relief}, the energy decay relief: the energy remaining after each time. */
    public static Chart of(String title, double[] sound, double seconds, int frame, boolean relief) {
        double[] window = Signals.hann(frame);
        double[][] power = new double[COLUMNS][];
        for (int column = COLUMNS - 1; column >= 0; column--) {
            int start = (int) (seconds * Knock.RATE_HZ * column / COLUMNS) - frame / 2;
            double[] part = IntStream.range(0, frame)
                    .mapToDouble(n -> start + n >= 0 && start + n < sound.length ? sound[start + n] * window[n] : 0)
                    .toArray();
            double[] bins = Spectrum.of(part, 2 * frame).power();
            double[] later = relief && column + 1 < COLUMNS ? power[column + 1] : new double[ROWS];
            power[column] = IntStream.range(0, ROWS)
                    .mapToDouble(row -> later[row] + highest(bins, row))
                    .toArray();
        }
        double top = Signals.decibels(
                Arrays.stream(power).mapToDouble(Signals::peak).max().orElseThrow());
        BufferedImage image = new BufferedImage(COLUMNS, ROWS, BufferedImage.TYPE_INT_RGB);
        for (int column = 0; column < COLUMNS; column++) {
            for (int row = 0; row < ROWS; row++) {
                image.setRGB(column, ROWS - 1 - row, heat(1 + (Signals.decibels(power[column][row]) - top) / RANGE_DB));
            }
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            ImageIO.setUseCache(false);
            ImageIO.write(image, "png", png);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Chart(
                        title + " (white to black is 70 dB)",
                        Chart.Axis.linear("seconds", 0, seconds),
                        Chart.Axis.hertz(LOWEST_HZ, HIGHEST_HZ))
                .picture(png.toByteArray());
    }

    /** The maximum of the bins that a row covers, so that no partial is missed where a row spans many bins. */
    private static double highest(double[] bins, int row) {
        double from = LOWEST_HZ
                * StrictMath.pow(HIGHEST_HZ / LOWEST_HZ, (double) row / ROWS)
                / Knock.RATE_HZ
                * 2
                * (bins.length - 1);
        double to = from * StrictMath.pow(HIGHEST_HZ / LOWEST_HZ, 1.0 / ROWS);
        return DoubleStream.iterate(from, bin -> bin < to, bin -> bin + 1)
                .map(bin -> Signals.between(bins, bin))
                .max()
                .orElseThrow();
    }

    /** From black through red and yellow to white. */
    private static int heat(double share) {
        int colour = 0;
        for (int part = 0; part < 3; part++) {
            colour = colour << 8 | (int) (255 * RealTimeMath.clamp(3 * share - part, 0, 1));
        }
        return colour;
    }
}
