package pluckbox.hal.internal.midi;

import java.util.Comparator;
import java.util.PriorityQueue;
import pluckbox.hal.internal.UnusableInputException;

/** A cursor over a file's tracks: merged, or one after the other for format 2. Moving it allocates nothing. */
public final class MidiTimeline {
    /**
     * Note-offs come first within a tick, so that one track's note-off cannot damp another's new note of that pitch.
     */
    private static final Comparator<TrackReader> ORDER = Comparator.comparingLong(TrackReader::tick)
            .thenComparingInt(track -> track.isNoteOff() ? 0 : 1)
            .thenComparingInt(TrackReader::number);

    private final TrackReader[] tracks;
    private final boolean sequential;
    private final TempoClock clock;
    private final PriorityQueue<TrackReader> waiting;
    private int started;

    MidiTimeline(TrackReader[] tracks, boolean sequential, TempoClock clock) throws UnusableInputException {
        this.tracks = tracks;
        this.sequential = sequential;
        this.clock = clock;
        waiting = new PriorityQueue<>(tracks.length + 1, ORDER);
        moveClock();
    }

    public boolean isFinished() {
        return waiting.isEmpty();
    }

    /** The time of the next event, or of the last if there is no next. */
    public long frame() {
        return clock.frame();
    }

    /** Sends the next event, and moves past it. */
    public void play(MidiParser parser) throws UnusableInputException {
        waiting.element().sendTo(parser);
        skip();
    }

    void skip() throws UnusableInputException {
        TrackReader track = waiting.remove();
        if (track.tempo() > 0) {
            clock.setTempo(track.tempo());
        }
        enqueue(track);
        moveClock();
    }

    private void moveClock() throws UnusableInputException {
        while (started < tracks.length && (!sequential || waiting.isEmpty())) {
            clock.startSequence();
            enqueue(tracks[started++]);
        }
        if (!waiting.isEmpty()) {
            clock.advanceTo(waiting.element().tick());
        }
    }

    private void enqueue(TrackReader track) throws UnusableInputException {
        if (track.advance()) {
            waiting.add(track);
        }
    }
}
