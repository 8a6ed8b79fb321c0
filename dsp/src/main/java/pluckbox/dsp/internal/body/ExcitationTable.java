package pluckbox.dsp.internal.body;

import java.util.Arrays;
import java.util.List;

/**
 * The well-damped part of a body's impulse response. All voices read the same array, and nobody writes to it.
 *
 * @param note the note that plays this table alone; notes between two tables play a mix of both
 * @param scale the value of a full-scale sample
 */
public record ExcitationTable(int note, double scale, Emphasis emphasis, short[] samplesQ15) {
    public static final int MAX_SAMPLES = 1 << 20;

    public ExcitationTable {
        if (note < 0 || note > 127 || !(scale > 0 && scale < 1e3)) {
            throw new IllegalArgumentException("a table for note " + note + " at scale " + scale + " cannot be played");
        }
        if (samplesQ15.length == 0 || samplesQ15.length > MAX_SAMPLES) {
            throw new IllegalArgumentException("a table of " + samplesQ15.length + " samples cannot be played");
        }
    }

    /** Rounds a response to 16 bits, with its peak at full scale. */
    public static ExcitationTable quantise(int note, double[] plain, Emphasis emphasis) {
        double[] response = emphasis.apply(plain);
        double peak = Double.MIN_NORMAL;
        for (double value : response) {
            peak = Math.max(peak, Math.abs(value));
        }
        short[] samples = new short[response.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) Math.round(response[i] / peak * Short.MAX_VALUE);
        }
        return new ExcitationTable(note, peak * 32_768 / Short.MAX_VALUE, emphasis, samples);
    }

    /** Cuts or pads a response to a length, and brings its second half down to zero with half a Hann window. */
    public static double[] faded(double[] response, int length) {
        double[] cut = Arrays.copyOf(response, length);
        int fade = length / 2;
        for (int i = 0; i < fade; i++) {
            cut[length - fade + i] *= 0.5 + 0.5 * StrictMath.cos(Math.PI * (i + 1) / (fade + 1));
        }
        return cut;
    }

    public int length() {
        return samplesQ15.length;
    }

    /** The response that the table stands for. */
    public double[] response() {
        double[] response = new double[length()];
        for (int i = 0; i < response.length; i++) {
            response[i] = samplesQ15[i] * scale / 32_768;
        }
        return emphasis.undo(response);
    }

    /** The mean of some tables with one emphasis, for the note in their middle. */
    static ExcitationTable mean(List<ExcitationTable> tables) {
        double[] mean = new double
                [tables.stream().mapToInt(ExcitationTable::length).max().orElseThrow()];
        for (ExcitationTable table : tables) {
            double[] response = table.response();
            for (int i = 0; i < response.length; i++) {
                mean[i] += response[i] / tables.size();
            }
        }
        int note = (tables.get(0).note + tables.get(tables.size() - 1).note + 1) / 2;
        return quantise(note, mean, tables.get(0).emphasis);
    }

    /** A shorter table. One that is played with no comb must stay free of DC, which the string would otherwise keep. */
    ExcitationTable cut(int length, boolean withoutDc) {
        double[] cut = faded(response(), length);
        if (withoutDc) {
            double[] ones = new double[length];
            Arrays.fill(ones, 1);
            double[] window = faded(ones, length);
            double offset = Arrays.stream(cut).sum() / Arrays.stream(window).sum();
            Arrays.setAll(cut, i -> cut[i] - offset * window[i]);
        }
        return holding(cut);
    }

    ExcitationTable holding(double[] response) {
        return quantise(note, response, emphasis);
    }
}
