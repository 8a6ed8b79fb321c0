package pluckbox.dsp.internal.body;

import java.util.Arrays;

/**
 * A factored body: its response is an excitation table through its modes in series.
 *
 * @param rateHz the rate of the tables
 * @param tables in rising order of note
 * @param modes the air mode first
 */
public record Body(int rateHz, ExcitationTable[] tables, Mode[] modes) {
    public static final int MAX_TABLES = 128;
    public static final int MAX_MODES = 16;

    /** No body: a unit impulse, which is the same at every rate. */
    public static final Body NONE =
            new Body(48_000, new ExcitationTable[] {new ExcitationTable(60, 2, new short[] {16_384})}, new Mode[0]);

    public Body {
        if (rateHz < 8_000 || rateHz > 192_000) {
            throw new IllegalArgumentException("tables at " + rateHz + " Hz cannot be played");
        }
        if (tables.length == 0 || tables.length > MAX_TABLES || modes.length > MAX_MODES) {
            throw new IllegalArgumentException(
                    "a body has 1 to " + MAX_TABLES + " tables and at most " + MAX_MODES + " modes");
        }
        for (int i = 1; i < tables.length; i++) {
            if (tables[i].note() <= tables[i - 1].note()) {
                throw new IllegalArgumentException("the tables must be in rising order of note");
            }
        }
    }

    public long tableBytes() {
        long bytes = 0;
        for (ExcitationTable table : tables) {
            bytes += (long) Short.BYTES * table.length();
        }
        return bytes;
    }

    /** The length of the longest table. */
    public int tableSamples() {
        return Arrays.stream(tables).mapToInt(ExcitationTable::length).max().orElseThrow();
    }

    /** The same body with tables at another rate. */
    public Body atRate(int newRateHz) {
        if (newRateHz == rateHz || tableSamples() == 1) {
            return new Body(newRateHz, tables, modes);
        }
        ExcitationTable[] resampled = Arrays.stream(tables)
                .map(table -> ExcitationTable.quantise(
                        table.note(), Resampler.impulseResponse(table.response(), rateHz, newRateHz)))
                .toArray(ExcitationTable[]::new);
        return new Body(newRateHz, resampled, modes);
    }

    /** The same body with its tables faded out early, where that is needed to fit them into {@code bytes}. */
    public Body within(long bytes) {
        if (tableBytes() <= bytes) {
            return this;
        }
        int length = (int) Math.max(1, bytes / Short.BYTES / tables.length);
        return new Body(
                rateHz,
                Arrays.stream(tables).map(table -> table.shortened(length)).toArray(ExcitationTable[]::new),
                modes);
    }
}
