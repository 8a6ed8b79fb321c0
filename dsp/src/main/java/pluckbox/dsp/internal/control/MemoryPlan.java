package pluckbox.dsp.internal.control;

import java.util.List;
import java.util.Optional;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.signal.ColourCoefficients;
import pluckbox.dsp.internal.signal.RealTimeMath;
import pluckbox.dsp.internal.signal.StealFade;

/**
 * How the engine spends its memory. As the budget falls it gives up, in this order: room for every voice to go below
 * a guitar's low E; voices, down to sixteen; each voice's second strand; voices, down to six; the tails of the tables;
 * a slot of that size for each of the six; and their room to bend down.
 *
 * @param strands the most loops that a voice may have
 * @param slotSamples the unit of delay memory
 * @param tableBytes the most that one patch's tables and colour may take
 */
public record MemoryPlan(
        int rateHz,
        int voices,
        int strands,
        int slots,
        int slotSamples,
        long tableBytes,
        boolean keepsBendRoom,
        Effects effects) {
    /** An octave below the lowest note: no bend goes further. */
    private static final int LOWEST_PITCH = Voices.LOWEST_NOTE - 12;

    private static final int GUITAR_LOW_E = 40;
    private static final int GUITAR_STRINGS = 6;
    private static final int ENOUGH_VOICES = 16;
    private static final double VIBRATO_ROOM_SEMITONES = 0.5;

    /** On average, a guitar's other open strings need this part of what its low E does. */
    private static final double HIGHER_STRING_SHARE = 0.48;

    private static final int SMALL_SLOT_SAMPLES = 32;
    private static final int LEAST_TABLE_BYTES = 512;

    /** Kept for tables even if no known patch needs it, since any may be loaded later. */
    private static final int USUAL_TABLE_BYTES = 4_096;

    /** Coefficients and filter state, object headers included; a test holds them to the real fields. */
    private static final int VOICE_BYTES = 384;

    private static final int STRAND_BYTES = 944;

    /** The like for the resonators, the limiter and the buffers of one tick. */
    private static final int SHARED_BYTES = 4_880;

    /** A slot's entry in the table of owners. */
    private static final int SLOT_BYTES = 4;

    /**
     * Chooses a plan that leaves room for any one of the patches.
     *
     * @throws IllegalArgumentException if the budget cannot hold one voice
     */
    public static MemoryPlan fit(int rateHz, int voices, long budget, List<Patch> patches, Effects effects) {
        long leastTables = LEAST_TABLE_BYTES
                + patches.stream()
                        .mapToLong(patch -> colourBytes(patch, rateHz, effects))
                        .max()
                        .orElse(0);
        long tables = patches.stream()
                .mapToLong(patch -> tableBytes(patch, rateHz) + colourBytes(patch, rateHz, effects))
                .reduce(USUAL_TABLE_BYTES, Math::max);
        long room = budget - sharedBytes(rateHz, effects);
        int guitarSlot = samplesFor(rateHz, GUITAR_LOW_E + Channel.DEFAULT_LOWEST_BEND);
        long least = sharedBytes(rateHz, effects) + leastTables + voiceBytes(1, guitarSlot);
        if (budget < least) {
            throw new IllegalArgumentException(
                    "one voice at " + rateHz + " Hz needs " + (least + 1_023) / 1_024 + "K of memory");
        }
        int chord = Math.min(voices, GUITAR_STRINGS);
        tables = Math.max(leastTables, Math.min(tables, room - chord * voiceBytes(1, guitarSlot)));
        room -= tables;

        // A second strand that no known patch uses is kept only if it costs no voice.
        int needed = patches.stream().anyMatch(Stringing::isDoubled) ? Math.min(voices, ENOUGH_VOICES) : voices;
        int strands = room / voiceBytes(2, guitarSlot) >= needed ? 2 : 1;
        int count = (int) Math.min(voices, room / voiceBytes(strands, guitarSlot));
        if (count < chord) {
            MemoryPlan tight = tight(rateHz, chord, room, tables, true, effects);
            MemoryPlan tighter = tight(rateHz, chord, room, tables, false, effects);
            if (tight.voices < chord && tighter.voices == chord) {
                return tighter;
            }
            if (tight.voices > count) {
                return tight;
            }
        }
        long affordable = (room / count - voiceBytes(strands, 0)) / strands / Integer.BYTES;
        int slot = (int) Math.min(samplesFor(rateHz, LOWEST_PITCH), affordable);
        return new MemoryPlan(
                rateHz,
                count,
                strands,
                count * strands,
                slot,
                tables + room - count * voiceBytes(strands, slot),
                true,
                effects);
    }

    /** Small slots, so that each note takes little more than its period; and as many voices as can hold a chord. */
    private static MemoryPlan tight(
            int rateHz, int chord, long room, long tables, boolean keepsBendRoom, Effects effects) {
        int guitarSlot = samplesFor(rateHz, GUITAR_LOW_E + (keepsBendRoom ? Channel.DEFAULT_LOWEST_BEND : 0));
        int voices = chord;
        while (voices > 1
                && smallSlots(room, voices) * SMALL_SLOT_SAMPLES
                        < guitarSlot * (1 + (voices - 1) * HIGHER_STRING_SHARE)) {
            voices--;
        }
        return new MemoryPlan(
                rateHz, voices, 1, smallSlots(room, voices), SMALL_SLOT_SAMPLES, tables, keepsBendRoom, effects);
    }

    private static int smallSlots(long room, int voices) {
        return (int) ((room - (long) voices * (VOICE_BYTES + STRAND_BYTES)) / slotBytes(SMALL_SLOT_SAMPLES));
    }

    private static long voiceBytes(int strands, int slotSamples) {
        return VOICE_BYTES + strands * (STRAND_BYTES + slotBytes(slotSamples));
    }

    private static long slotBytes(int samples) {
        return (long) samples * Integer.BYTES + SLOT_BYTES;
    }

    private static long sharedBytes(int rateHz, Effects effects) {
        return SHARED_BYTES + effects.bytes(rateHz) + (long) StealFade.frames(rateHz) * Integer.BYTES;
    }

    private static int samplesFor(int rateHz, double pitch) {
        double lowest = Math.max(LOWEST_PITCH, pitch - VIBRATO_ROOM_SEMITONES);
        return (int) Math.ceil(rateHz / RealTimeMath.hertz(lowest)) + StringTuning.GUARD_SAMPLES;
    }

    private static long colourBytes(Patch patch, int rateHz, Effects effects) {
        // The input has a copy of the tone.
        return (effects.input() ? 2 : 1) * new ColourCoefficients(patch.body().colour(), patch.tone(), rateHz).bytes();
    }

    private static long tableBytes(Patch patch, int rateHz) {
        return patch.body().atRate(rateHz).tableBytes()
                + patch.morph().map(body -> body.atRate(rateHz).tableBytes()).orElse(0L);
    }

    /** The patch at this plan's rate, and within the allowance. Where that is short, the second body goes first. */
    public Patch fit(Patch patch, long colourBytes) {
        long room = tableBytes - colourBytes;
        if (room < LEAST_TABLE_BYTES) {
            throw new IllegalArgumentException(
                    "its filters need " + colourBytes + " bytes, more than the budget has left");
        }
        Body body = patch.body().atRate(rateHz).within(room);
        Optional<Body> morph = patch.morph()
                .map(other -> other.atRate(rateHz).emphasisedLike(body))
                .filter(other -> body.tableBytes() + other.tableBytes() <= room);
        Patch alone = patch.withBody(body);
        return morph.map(alone::withMorph).orElse(alone);
    }

    public int delaySamples() {
        return slots * slotSamples;
    }

    public long bytesWithoutTables() {
        return sharedBytes(rateHz, effects)
                + voices * (VOICE_BYTES + (long) strands * STRAND_BYTES)
                + slots * slotBytes(slotSamples);
    }

    /** The lowest note that all voices can play at once, with a bend of two semitones; lower ones cost voices. */
    public int lowestNoteOfAllVoices() {
        int note = Voices.LOWEST_NOTE;
        while (note < Voices.HIGHEST_NOTE && slotsFor(note, Channel.DEFAULT_LOWEST_BEND) * voices * strands > slots) {
            note++;
        }
        return note;
    }

    /** The lowest note that plays at its own pitch; lower ones are raised by octaves. */
    public int lowestNote() {
        int note = Voices.LOWEST_NOTE;
        while (!holds(note)) {
            note++;
        }
        return note;
    }

    /** Whether a patch's notes must do with one strand where they would have two. */
    public boolean thins(Patch patch) {
        return strands == 1 && Stringing.isDoubled(patch);
    }

    boolean holds(double pitch) {
        return samplesFor(rateHz, pitch) <= delaySamples();
    }

    int slotsFor(double pitch, double bendRoomSemitones) {
        double lowestPitch = pitch + (keepsBendRoom ? bendRoomSemitones : 0);
        return Math.min(slots, (samplesFor(rateHz, lowestPitch) + slotSamples - 1) / slotSamples);
    }
}
