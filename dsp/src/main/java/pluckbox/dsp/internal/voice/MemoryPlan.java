package pluckbox.dsp.internal.voice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.border.MemoryReport;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.parameter.Range;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;
import pluckbox.dsp.internal.signal.StealFade;
import pluckbox.dsp.internal.signal.WoodCoefficients;

/**
 * How the engine spends its memory. As the budget falls it gives up, in this order: room for every voice to go below
 * a guitar's low E; voices, down to sixteen; each voice's second loop; the second body; the wood; voices, down to six;
 * the bloom, and tables down to one; a slot of that size for each of the six; the tail of that table; and their room to
 * bend down.
 *
 * @param loops the most loops that a voice may have
 * @param slotSamples the unit of delay memory
 * @param tableBytes the most that one patch's tables and filters may take
 * @param wood whether the engine has the shared wood
 */
public record MemoryPlan(
        int rateHz,
        int voices,
        int loops,
        int slots,
        int slotSamples,
        long tableBytes,
        boolean keepsBendRoom,
        boolean wood,
        OptionalStages stages) {
    /** An octave below the lowest note: no bend goes further. */
    private static final int LOWEST_PITCH = Voices.LOWEST_NOTE - 12;

    private static final int GUITAR_LOW_E = 40;
    private static final int GUITAR_STRINGS = 6;
    private static final int ENOUGH_VOICES = 16;
    private static final double VIBRATO_ROOM_SEMITONES = 0.5;

    /** Notes with no room to bend down give up their room for vibrato too, all but the most that a course is detuned. */
    private static final double NO_BEND_ROOM = VIBRATO_ROOM_SEMITONES - 0.1;

    /** On average, a guitar's other open strings need this part of what its low E does. */
    private static final double HIGHER_STRING_SHARE = 0.48;

    private static final int SMALL_SLOT_SAMPLES = 32;

    private static final int LEAST_TABLE_BYTES = 320;
    private static final int ONE_TABLE_BYTES = 2_176;

    /** Kept for tables even if no known patch needs it, since any may be loaded later. */
    private static final int USUAL_TABLE_BYTES = 4_096;

    /** Coefficients and filter state, object headers included; a test holds them to the real fields. */
    private static final int VOICE_BYTES = 512;

    private static final int LOOP_BYTES = 904;

    /** The same for what all voices share: the resonators, the limiter and the buffers of one tick. */
    private static final int SHARED_BYTES = 6_000;

    /** A slot's entry in the table of owners. */
    private static final int SLOT_BYTES = 4;

    /**
     * Chooses a plan that leaves room for any one of the patches.
     *
     * @throws IllegalArgumentException if the budget cannot hold one voice
     */
    public static MemoryPlan fit(int rateHz, int voices, long budget, List<Patch> patches, OptionalStages stages) {
        List<Patch> unmorphed =
                patches.stream().map(patch -> patch.withBody(patch.body())).toList();
        MemoryPlan lean = withoutWood(rateHz, voices, budget, unmorphed, stages);
        int enough = Math.min(voices, ENOUGH_VOICES);
        boolean usesWood = patches.stream().anyMatch(patch -> patch.get(Parameter.WOOD) > 0);
        long woodBytes = WoodCoefficients.bytes(rateHz);
        for (List<Patch> kept : List.of(patches, unmorphed)) {
            long spare = budget
                    - sharedBytes(rateHz, stages)
                    - wantedTableBytes(kept, rateHz, stages)
                    - enough * voiceBytes(1, guitarSlot(rateHz, stages));
            if (spare >= woodBytes) {
                MemoryPlan plan = withoutWood(rateHz, voices, budget - woodBytes, kept, stages)
                        .withWood();
                MemoryPlan dry = withoutWood(rateHz, voices, budget, kept, stages);
                // If no known patch uses the wood, it is kept only where it costs no voice and no loop.
                return usesWood || (plan.voices == dry.voices && plan.loops == dry.loops) ? plan : dry;
            }
            if (spare >= 0 && !usesWood) {
                return withoutWood(rateHz, voices, budget, kept, stages);
            }
        }
        return lean;
    }

    private MemoryPlan withWood() {
        return new MemoryPlan(rateHz, voices, loops, slots, slotSamples, tableBytes, keepsBendRoom, true, stages);
    }

    private static int guitarSlot(int rateHz, OptionalStages stages) {
        return periodFor(rateHz, GUITAR_LOW_E + Channel.DEFAULT_LOWEST_BEND) + stages.guardSamples();
    }

    private static long wantedTableBytes(List<Patch> patches, int rateHz, OptionalStages stages) {
        return patches.stream()
                .mapToLong(patch -> tableBytes(patch, rateHz) + bodyFilterBytes(patch, rateHz, stages))
                .reduce(USUAL_TABLE_BYTES, Math::max);
    }

    private static MemoryPlan withoutWood(
            int rateHz, int voices, long budget, List<Patch> patches, OptionalStages stages) {
        long leastTables = LEAST_TABLE_BYTES
                + patches.stream()
                        .mapToLong(patch -> bodyFilterBytes(withoutBloom(patch), rateHz, stages))
                        .max()
                        .orElse(0);
        long tables = wantedTableBytes(patches, rateHz, stages);
        long room = budget - sharedBytes(rateHz, stages);
        int guitarSlot = guitarSlot(rateHz, stages);
        long least = sharedBytes(rateHz, stages) + leastTables + voiceBytes(1, guitarSlot);
        if (budget < least) {
            throw new IllegalArgumentException(
                    "one voice at " + rateHz + " Hz needs " + (least + 1_023) / 1_024 + "K of memory");
        }
        int chord = Math.min(voices, GUITAR_STRINGS);
        long besideWholeSlots = room - chord * voiceBytes(1, guitarSlot);
        long besideSmallSlots = room - tightChordBytes(chord, guitarSlot);
        tables = Math.max(
                leastTables, Math.min(tables, Math.max(besideWholeSlots, Math.min(ONE_TABLE_BYTES, besideSmallSlots))));
        room -= tables;

        // If no known patch uses a second loop, it is kept only where it costs no voice.
        int needed = patches.stream().anyMatch(LoopLayout::isDoubled) ? Math.min(voices, ENOUGH_VOICES) : voices;
        int loops = room / voiceBytes(2, guitarSlot) >= needed ? 2 : 1;
        int count = (int) Math.min(voices, room / voiceBytes(loops, guitarSlot));
        if (count < chord) {
            MemoryPlan tight = tight(rateHz, chord, room, tables, true, stages);
            MemoryPlan tighter = tight(rateHz, chord, room, tables, false, stages);
            if (tight.voices < chord && tighter.voices == chord) {
                return tighter;
            }
            if (tight.voices > count) {
                return tight;
            }
        }
        long affordable = (room / count - voiceBytes(loops, 0)) / loops / Integer.BYTES;
        int slot = (int) Math.min(periodFor(rateHz, LOWEST_PITCH) + stages.guardSamples(), affordable);
        return new MemoryPlan(
                rateHz,
                count,
                loops,
                count * loops,
                slot,
                tables + room - count * voiceBytes(loops, slot),
                true,
                false,
                stages);
    }

    /** Small slots, so that each note takes little more than its period; and as many voices as can hold a chord. */
    private static MemoryPlan tight(
            int rateHz, int chord, long room, long tables, boolean keepsBendRoom, OptionalStages stages) {
        int guitarSlot = periodFor(rateHz, GUITAR_LOW_E + (keepsBendRoom ? Channel.DEFAULT_LOWEST_BEND : NO_BEND_ROOM))
                + stages.guardSamples();
        int voices = chord;
        while (voices > 1
                && smallSlots(room, voices) * SMALL_SLOT_SAMPLES
                        < guitarSlot * (1 + (voices - 1) * HIGHER_STRING_SHARE)) {
            voices--;
        }
        return new MemoryPlan(
                rateHz, voices, 1, smallSlots(room, voices), SMALL_SLOT_SAMPLES, tables, keepsBendRoom, false, stages);
    }

    /** What a guitar's open strings take in small slots, each of them rounded up. */
    private static long tightChordBytes(int chord, int guitarSlot) {
        long slots = chord + (long) (guitarSlot * (1 + (chord - 1) * HIGHER_STRING_SHARE) / SMALL_SLOT_SAMPLES);
        return (long) chord * (VOICE_BYTES + LOOP_BYTES) + slots * slotBytes(SMALL_SLOT_SAMPLES);
    }

    private static int smallSlots(long room, int voices) {
        return (int) ((room - (long) voices * (VOICE_BYTES + LOOP_BYTES)) / slotBytes(SMALL_SLOT_SAMPLES));
    }

    private static long voiceBytes(int loops, int slotSamples) {
        return VOICE_BYTES + loops * (LOOP_BYTES + slotBytes(slotSamples));
    }

    private static long slotBytes(int samples) {
        return (long) samples * Integer.BYTES + SLOT_BYTES;
    }

    private static long sharedBytes(int rateHz, OptionalStages stages) {
        return SHARED_BYTES + stages.bytes(rateHz) + (long) StealFade.frames(rateHz) * Integer.BYTES;
    }

    private static int periodFor(int rateHz, double pitch) {
        double lowest = Math.max(LOWEST_PITCH, pitch - VIBRATO_ROOM_SEMITONES);
        return (int) Math.ceil(rateHz / RealTimeMath.hertz(lowest));
    }

    private static long bodyFilterBytes(Patch patch, int rateHz, OptionalStages stages) {
        // The input has a copy of the tone.
        return (stages.input() ? 2 : 1)
                * new BodyFilterCoefficients(patch.body().bodyFilter(), patch.tone(), rateHz).bytes();
    }

    private static long tableBytes(Patch patch, int rateHz) {
        return patch.body().atRate(rateHz).tableBytes()
                + patch.morph().map(body -> body.atRate(rateHz).tableBytes()).orElse(0L);
    }

    /** The patch, without its bloom if that would leave room for less than two tables. */
    public Patch withAffordableBloom(Patch patch) {
        long room = tableBytes - bodyFilterBytes(patch, rateHz, stages);
        boolean fits = room >= 2 * ONE_TABLE_BYTES || room >= Math.max(LEAST_TABLE_BYTES, tableBytes(patch, rateHz));
        return fits ? patch : withoutBloom(patch);
    }

    private static Patch withoutBloom(Patch patch) {
        Patch dry = patch.withBody(patch.body().withBloom(List.of()));
        return patch.morph().map(dry::withMorph).orElse(dry);
    }

    /**
     * The patch at this plan's rate, cut down to {@link #tableBytes}. The second body is dropped before any table is
     * cut.
     */
    public Patch fit(Patch patch, long bodyFilterBytes) {
        long room = tableBytes - bodyFilterBytes;
        if (room < LEAST_TABLE_BYTES) {
            throw new IllegalArgumentException(
                    "its filters need " + bodyFilterBytes + " bytes, more than the budget has left");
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
        return sharedBytes(rateHz, stages)
                + (wood ? WoodCoefficients.bytes(rateHz) : 0)
                + voices * (VOICE_BYTES + (long) loops * LOOP_BYTES)
                + slots * slotBytes(slotSamples);
    }

    /** The lowest note that all voices can play at once, with a bend of two semitones; lower ones cost voices. */
    private int lowestNoteOfAllVoices() {
        int note = Voices.LOWEST_NOTE;
        while (note < Voices.HIGHEST_NOTE && slotsFor(note, Channel.DEFAULT_LOWEST_BEND) * voices * loops > slots) {
            note++;
        }
        return note;
    }

    /** The lowest note that plays at its own pitch; lower ones are raised by octaves. */
    private int lowestNote() {
        int note = Voices.LOWEST_NOTE;
        while (!holds(note)) {
            note++;
        }
        return note;
    }

    /** Tells what this plan gives up, and what {@code source} lost when it became {@code fitted}. */
    public MemoryReport report(Patch source, Patch fitted) {
        List<String> sacrifices = new ArrayList<>();
        if (lowestNote() > Voices.LOWEST_NOTE) {
            sacrifices.add("lower notes are raised by octaves");
        }
        if (!keepsBendRoom) {
            sacrifices.add("notes have no room to bend down");
        }
        stages.leftOut().forEach(kind -> sacrifices.add("the " + Range.nameOf(kind) + " is left out"));
        if (loops == 1 && LoopLayout.isDoubled(source)) {
            sacrifices.add("each note has one loop in place of two");
        }
        if (source.morph().isPresent() && fitted.morph().isEmpty()) {
            sacrifices.add("the second body is left out");
        }
        if (!stages.openStrings() && source.get(Parameter.SYMPATHY) > 0) {
            sacrifices.add("the open strings are left out");
        }
        if (!wood) {
            sacrifices.add("the wood is left out");
        }
        if (!fitted.body()
                .bodyFilter()
                .bloom()
                .equals(source.body().bodyFilter().bloom())) {
            sacrifices.add("the bloom is left out");
        }
        long whole = source.body().atRate(rateHz).tableBytes();
        long kept = fitted.body().tableBytes();
        if (kept < whole) {
            sacrifices.add("tables are cut from " + whole + " to " + kept + " bytes");
        }
        return new MemoryReport(voices, lowestNote(), lowestNoteOfAllVoices(), sacrifices);
    }

    boolean holds(double pitch) {
        return periodFor(rateHz, pitch) + stages.guardSamples() <= delaySamples();
    }

    int slotsFor(double pitch, double bendRoomSemitones) {
        double lowestPitch = pitch + (keepsBendRoom ? bendRoomSemitones : NO_BEND_ROOM);
        return Math.min(
                slots, (periodFor(rateHz, lowestPitch) + stages.guardSamples() + slotSamples - 1) / slotSamples);
    }
}
