package pluckbox.firmware.internal.midi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.Patch;

/**
 * Sounds on their way from the engine's thread to the disk: a single-producer, single-consumer ring of preallocated
 * snapshots. The producer fills an entry and then advances {@code written}; the consumer advances {@code finished} only
 * once the preset is stored. Both counts are volatile.
 */
@SuppressWarnings("NonAtomicVolatileUpdate") // Each count has one writer.
public final class SaveQueue {
    private static final int CAPACITY = 128;

    private final Entry[] entries = new Entry[CAPACITY];
    private volatile long written;
    private volatile long finished;

    /** A sound as it was when its save was asked for. */
    public static final class Entry {
        public final SoundSnapshot sound;

        /** Null for a save from MIDI or the panel, for which nobody waits. */
        public @Nullable SaveRequest request;

        private Entry(SoundSnapshot sound) {
            this.sound = sound;
        }

        /** The slot whose name the sound is saved under. */
        public ProgramSlot target() {
            ProgramSlot asked = request == null ? null : request.target();
            return asked == null ? sound.slot : asked;
        }

        private String key() {
            return target().key();
        }
    }

    SaveQueue(ProgramSlot slot, Patch patch) {
        Arrays.setAll(entries, i -> new Entry(new SoundSnapshot(slot, patch)));
    }

    private Entry at(long count) {
        return entries[(int) (count % CAPACITY)];
    }

    /** Producer only: the entry to fill before {@link #publish}, or null if the ring is full. */
    @Nullable
    Entry claim() {
        return written - finished < CAPACITY ? at(written) : null;
    }

    /** Producer only. A repeat of the last waiting save is dropped, so a controller that streams saves cannot fill the ring. */
    void publish() {
        if (written == finished || !repeats(at(written), at(written - 1))) {
            written = written + 1;
        }
    }

    @SuppressWarnings("ReferenceEquality") // A patch that was loaded again is the same object.
    private static boolean repeats(Entry entry, Entry before) {
        boolean same = entry.request == null && before.request == null && entry.sound.source == before.sound.source;
        for (int i = 0; same && i < entry.sound.values.length; i++) {
            same = entry.sound.values[i] == before.sound.values[i];
        }
        return same && entry.key().equals(before.key());
    }

    /** Producer only: whether a save to this preset has yet to be stored. */
    boolean isPending(ProgramSlot slot) {
        for (long count = finished; count < written; count++) {
            if (at(count).key().equals(slot.key())) {
                return true;
            }
        }
        return false;
    }

    /** How many saves have been asked for. */
    public long written() {
        return written;
    }

    /** Consumer only: the oldest entry among the first {@code limit} that were written, or null. */
    public @Nullable Entry peek(long limit) {
        return finished < Math.min(limit, written) ? at(finished) : null;
    }

    /** Consumer only: frees the oldest entry. */
    public void finishOldest() {
        finished = finished + 1;
    }

    public boolean isEmpty() {
        return finished == written;
    }
}
