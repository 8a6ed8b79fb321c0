package pluckbox.dsp.internal.control;

import java.util.List;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.signal.ColourCoefficients;
import pluckbox.dsp.internal.signal.RealTimeMath;
import pluckbox.dsp.internal.signal.StealFade;

/**
 * How the engine spends its memory. As the budget falls it gives up, in this order: room for every voice to go below
 * a guitar's low E; voices, down to six; the tails of the tables; and a slot of that size for each of the six.
 *
 * @param slotSamples the unit of delay memory
 * @param tableBytes the most that one patch's tables and colour may take
 */
public record MemoryPlan(int rateHz, int voices, int slots, int slotSamples, long tableBytes) {
    /** An octave below the lowest note: no bend goes further. */
    private static final int LOWEST_PITCH = Voices.LOWEST_NOTE - 12;

    private static final int GUITAR_LOW_E = 40;
    private static final int GUITAR_STRINGS = 6;
    private static final double VIBRATO_ROOM_SEMITONES = 0.5;
    /** On average, a guitar's other open strings need this part of what its low E does. */
    private static final double HIGHER_STRING_SHARE = 0.5;

    private static final int SMALL_SLOT_SAMPLES = 32;
    private static final int LEAST_TABLE_BYTES = 1_024;

    /** Kept for tables even if no known patch needs it, since any may be loaded later. */
    private static final int USUAL_TABLE_BYTES = 4_096;

    /** One voice's coefficients and filter state, object headers included; a test holds them to the real fields. */
    static final int VOICE_BYTES = 800;

    /** The like for the resonators, the limiter and the buffers of one tick. */
    static final int SHARED_BYTES = 3_968;

    /** A slot's entry in the table of owners. */
    private static final int SLOT_BYTES = 4;

    /**
     * Chooses a plan that leaves room for any one of the patches.
     *
     * @throws IllegalArgumentException if the budget cannot hold one voice
     */
    public static MemoryPlan fit(int rateHz, int voices, long budget, List<Patch> patches) {
        long colour = patches.stream()
                .mapToLong(patch -> colourBytes(patch, rateHz))
                .max()
                .orElse(0);
        long leastTables = LEAST_TABLE_BYTES + colour;
        long tables = patches.stream()
                .mapToLong(patch -> patch.body().atRate(rateHz).tableBytes() + colourBytes(patch, rateHz))
                .reduce(USUAL_TABLE_BYTES, Math::max);
        long room = budget - sharedBytes(rateHz);
        int guitarSlot = samplesFor(rateHz, GUITAR_LOW_E + Channel.DEFAULT_LOWEST_BEND);
        long guitarVoice = VOICE_BYTES + slotBytes(guitarSlot);
        int chord = Math.min(voices, GUITAR_STRINGS);

        long least = sharedBytes(rateHz) + leastTables + guitarVoice;
        if (budget < least) {
            throw new IllegalArgumentException(
                    "one voice at " + rateHz + " Hz needs " + (least + 1_023) / 1_024 + "K of memory");
        }
        tables = Math.max(leastTables, Math.min(tables, room - chord * guitarVoice));
        room -= tables;

        int count = (int) Math.min(voices, room / guitarVoice);
        if (count < chord) {
            MemoryPlan tight = tight(rateHz, chord, room, guitarSlot, tables);
            if (tight.voices > count) {
                return tight;
            }
        }
        long affordable = (room / count - VOICE_BYTES - SLOT_BYTES) / Integer.BYTES;
        int slot = (int) Math.min(samplesFor(rateHz, LOWEST_PITCH), affordable);
        long spare = room - count * (VOICE_BYTES + slotBytes(slot));
        return new MemoryPlan(rateHz, count, count, slot, tables + spare);
    }

    /** Small slots, so that each note takes little more than its period; and as many voices as can hold a chord. */
    private static MemoryPlan tight(int rateHz, int chord, long room, int guitarSlot, long tables) {
        int voices = chord;
        int slots = smallSlots(room, voices);
        while (voices > 1 && slots * SMALL_SLOT_SAMPLES < guitarSlot * (1 + (voices - 1) * HIGHER_STRING_SHARE)) {
            voices--;
            slots = smallSlots(room, voices);
        }
        return new MemoryPlan(rateHz, voices, slots, SMALL_SLOT_SAMPLES, tables);
    }

    private static int smallSlots(long room, int voices) {
        return (int) ((room - (long) voices * VOICE_BYTES) / slotBytes(SMALL_SLOT_SAMPLES));
    }

    private static long slotBytes(int samples) {
        return (long) samples * Integer.BYTES + SLOT_BYTES;
    }

    private static long sharedBytes(int rateHz) {
        return SHARED_BYTES + (long) StealFade.frames(rateHz) * Integer.BYTES;
    }

    private static int samplesFor(int rateHz, double pitch) {
        double lowest = Math.max(LOWEST_PITCH, pitch - VIBRATO_ROOM_SEMITONES);
        return (int) Math.ceil(rateHz / RealTimeMath.hertz(lowest)) + StringTuning.GUARD_SAMPLES;
    }

    private static long colourBytes(Patch patch, int rateHz) {
        return new ColourCoefficients(patch.body().colour(), patch.tone(), rateHz).bytes();
    }

    /** The body at this plan's rate, and within what its colour leaves of the allowance. */
    public Body fit(Body body, long colourBytes) {
        if (colourBytes + LEAST_TABLE_BYTES > tableBytes) {
            throw new IllegalArgumentException(
                    "its filters need " + colourBytes + " bytes, more than the budget has left");
        }
        return body.atRate(rateHz).within(tableBytes - colourBytes);
    }

    public int delaySamples() {
        return slots * slotSamples;
    }

    public long bytesWithoutTables() {
        return sharedBytes(rateHz) + (long) voices * VOICE_BYTES + slots * slotBytes(slotSamples);
    }

    /** The lowest note that all voices can play at once, with a bend of two semitones; lower ones cost voices. */
    public int lowestNoteOfAllVoices() {
        int note = Voices.LOWEST_NOTE;
        while (note < Voices.HIGHEST_NOTE && slotsFor(note + Channel.DEFAULT_LOWEST_BEND) * voices > slots) {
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

    boolean holds(double pitch) {
        return samplesFor(rateHz, pitch) <= delaySamples();
    }

    int slotsFor(double lowestPitch) {
        return Math.min(slots, (samplesFor(rateHz, lowestPitch) + slotSamples - 1) / slotSamples);
    }
}
