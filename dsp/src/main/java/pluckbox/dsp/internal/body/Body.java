package pluckbox.dsp.internal.body;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.math.Resampler;

/**
 * A factored body: its response is an excitation, through its {@link BodyFilter}, through its modes in series.
 *
 * @param rateHz the rate of the tables
 * @param tables in rising order of note; none if there is a burst
 * @param modes the air mode first
 * @param levels a gain for each note from 21 up, in quarters of a dB, which evens out an instrument's loudness; or none
 * @param pickPosition where the string was plucked if the tables hold a recorded pluck as well as the body, or else 0
 */
public record Body(
        int rateHz,
        ExcitationTable[] tables,
        @Nullable NoiseBurst burst,
        BodyFilter bodyFilter,
        Mode[] modes,
        byte[] levels,
        double pickPosition,
        @Nullable Wood wood) {
    public static final int MAX_TABLES = 128;
    public static final int MAX_MODES = 16;
    public static final int FIRST_LEVELLED_NOTE = 21;
    public static final double LEVEL_STEP_DB = 0.25;

    /** Rather than cut many tables to less than this, every other one is dropped or merged into its neighbour. */
    private static final int SHORTEST_SHARED = 256;

    /** The comb is at full depth once the pick position is 1.4 times that of the tables, or as much less. */
    private static final double FULL_COMB_DISTANCE = 0.34;

    /** A table's record, and the header of its array. */
    private static final int TABLE_HEADER_BYTES = 58;

    /** No body: a unit impulse, which is the same at every rate. */
    public static final Body NONE = new Body(
            48_000,
            new ExcitationTable[] {new ExcitationTable(60, 2, Emphasis.NONE, new short[] {16_384})},
            new Mode[0]);

    public Body {
        if (rateHz < 8_000 || rateHz > 192_000) {
            throw new IllegalArgumentException("tables at " + rateHz + " Hz cannot be played");
        }
        if ((tables.length == 0) == (burst == null) || tables.length > MAX_TABLES || modes.length > MAX_MODES) {
            throw new IllegalArgumentException(
                    "a body has a burst or 1 to " + MAX_TABLES + " tables, and at most " + MAX_MODES + " modes");
        }
        if (!(pickPosition >= 0 && pickPosition <= 0.5)) {
            throw new IllegalArgumentException("tables plucked at " + pickPosition + " cannot be played");
        }
        for (int i = 1; i < tables.length; i++) {
            if (tables[i].note() <= tables[i - 1].note()
                    || !tables[i].emphasis().equals(tables[0].emphasis())) {
                throw new IllegalArgumentException("the tables must be in rising order of note, with one emphasis");
            }
        }
    }

    /** A body that plays every note at the level of its excitation. */
    public Body(int rateHz, ExcitationTable[] tables, @Nullable NoiseBurst burst, BodyFilter bodyFilter, Mode[] modes) {
        this(rateHz, tables, burst, bodyFilter, modes, new byte[0], 0, null);
    }

    /** A body of the usual kind. */
    public Body(int rateHz, ExcitationTable[] tables, Mode[] modes) {
        this(rateHz, tables, null, BodyFilter.NONE, modes);
    }

    public double gainAt(double note) {
        int index = (int) Math.round(Math.max(0, Math.min(levels.length - 1, note - FIRST_LEVELLED_NOTE)));
        return levels.length == 0 ? 1 : RealTimeMath.gainOfDecibels(levels[index] * LEVEL_STEP_DB);
    }

    public Body withLevels(byte[] newLevels) {
        return new Body(rateHz, tables, burst, bodyFilter, modes, newLevels, pickPosition, wood);
    }

    public Wood woodOrGeneric() {
        return wood == null ? Wood.GENERIC : wood;
    }

    /** A body's own wood keeps its balance with the tables; generic wood knows nothing of their levels. */
    public double woodGainAt(double note) {
        return wood == null ? 1 : gainAt(note);
    }

    /**
     * The gain of the pick-position comb's echo, from 0 to 1. Tables that hold a recorded pluck have its comb already, so
     * the engine's fades in only as the pick moves away from there.
     */
    public double combDepth(double position) {
        if (pickPosition == 0) {
            return 1;
        }
        double away = Math.min(1, Math.abs(StrictMath.log(position / pickPosition)) / FULL_COMB_DISTANCE);
        return away * away * (3 - 2 * away);
    }

    public Body withBloom(List<Diffuser> bloom) {
        return new Body(rateHz, tables, burst, bodyFilter.withBloom(bloom), modes, levels, pickPosition, wood);
    }

    public boolean canMorph() {
        return burst == null
                && bodyFilter.loops().isEmpty()
                && bodyFilter.bank().isEmpty();
    }

    /** Tables can only be mixed if they are stored with the same emphasis. */
    public Body emphasisedLike(Body other) {
        Emphasis emphasis = other.tables[0].emphasis();
        if (tables[0].emphasis().equals(emphasis)) {
            return this;
        }
        return withTables(
                rateHz,
                table -> ExcitationTable.quantise(
                        table.note(), Arrays.copyOf(table.response(), table.length() + 2), emphasis));
    }

    /** What the tables take in memory. */
    public long tableBytes() {
        long bytes = 0;
        for (ExcitationTable table : tables) {
            bytes += TABLE_HEADER_BYTES + (long) Short.BYTES * table.length();
        }
        return bytes;
    }

    /** The length of the longest table. */
    public int tableSamples() {
        return Arrays.stream(tables).mapToInt(ExcitationTable::length).max().orElse(0);
    }

    /** The same body with tables at another rate. */
    public Body atRate(int newRateHz) {
        if (newRateHz == rateHz) {
            return this;
        }
        if (tableSamples() == 1) {
            return withTables(newRateHz, table -> table);
        }
        return withTables(
                newRateHz,
                table -> table.holding(Resampler.SHORT.impulseResponse(table.response(), rateHz, newRateHz)));
    }

    /** The same body with fewer or shorter tables, where that is needed to fit them into {@code bytes}. */
    public Body within(long bytes) {
        if (tableBytes() <= bytes) {
            return this;
        }
        int length = (int) Math.max(1, (bytes / tables.length - TABLE_HEADER_BYTES) / Short.BYTES);
        if (length < SHORTEST_SHARED && tables.length > 2) {
            ExcitationTable[] fewer = IntStream.range(0, tables.length)
                    .filter(i -> i % 2 == 1)
                    .mapToObj(
                            i -> pickPosition > 0 ? ExcitationTable.mean(List.of(tables[i - 1], tables[i])) : tables[i])
                    .toArray(ExcitationTable[]::new);
            return withTables(rateHz, fewer).within(bytes);
        }
        return withTables(rateHz, table -> table.length() <= length ? table : table.cut(length, pickPosition > 0));
    }

    /** The same body with one table: the mean of those for a range of notes, or of all if the range has none. */
    public Body withMeanTable(int lowestNote, int highestNote) {
        List<ExcitationTable> within = Arrays.stream(tables)
                .filter(table -> table.note() >= lowestNote && table.note() <= highestNote)
                .toList();
        ExcitationTable mean = ExcitationTable.mean(within.isEmpty() ? List.of(tables) : within);
        return withTables(rateHz, new ExcitationTable[] {mean});
    }

    private Body withTables(int newRateHz, UnaryOperator<ExcitationTable> change) {
        return withTables(newRateHz, Arrays.stream(tables).map(change).toArray(ExcitationTable[]::new));
    }

    private Body withTables(int newRateHz, ExcitationTable[] newTables) {
        return new Body(newRateHz, newTables, burst, bodyFilter, modes, levels, pickPosition, wood);
    }
}
