package pluckbox.hal.internal.midi;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pluckbox.hal.internal.UnusableInputException;

/**
 * Finds the tracks of a MIDI file. Some programs write a wrong count of tracks or a wrong length, so both are checked
 * against the events themselves. They are overruled only where that loses no note.
 */
final class TrackChunks {
    private static final int CHUNK_HEADER = 8;
    private static final int MAX_TRACKS = 0xFFFF;

    /** An end-of-track event, with its delta time. */
    private static final byte[] END_OF_TRACK = {0, (byte) 0xFF, 0x2F, 0};

    /** The start and the end of each track's events. */
    final List<int[]> tracks = new ArrayList<>();

    final List<String> warnings = new ArrayList<>();

    private final byte[] bytes;
    private final int end;
    private final int stated;
    private boolean hasNotes;

    TrackChunks(byte[] bytes, int start, int end, int stated) throws UnusableInputException {
        this.bytes = bytes;
        this.end = end;
        this.stated = stated;
        int position = start;
        while (position + CHUNK_HEADER <= end && tracks.size() < MAX_TRACKS && !hasId(position, "MThd")) {
            if (hasId(position, "MTrk")) {
                position = readTrack(position);
            } else {
                position = isChunk(position) ? (int) statedEnd(position) : position + 1;
            }
        }
        if (tracks.size() < stated && (!hasNotes || endsInsideChunk())) {
            throw cutOff();
        }
        if (tracks.size() != stated) {
            warnings.add("its header counts " + stated + " tracks, and it has " + tracks.size()
                    + (tracks.size() > stated
                            ? "; all of them are played"
                            : "; if a part is missing, export it again"));
        }
    }

    /** Whether anything but padding follows the last track. It is then what is left of another. */
    private boolean endsInsideChunk() {
        return !isPadding(tracks.get(tracks.size() - 1)[1]);
    }

    private boolean isPadding(int from) {
        return IntStream.range(from, end).allMatch(i -> bytes[i] == 0 || bytes[i] == 0x1A);
    }

    private boolean hasId(int at, String id) {
        return at + 4 <= end
                && bytes[at] == id.charAt(0)
                && IntStream.range(1, 4).allMatch(i -> bytes[at + i] == id.charAt(i));
    }

    private long statedEnd(int chunk) {
        return chunk
                + CHUNK_HEADER
                + Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(chunk + 4));
    }

    private boolean isChunk(long at) {
        if (at + CHUNK_HEADER > end || bytes[(int) at] < 'A') {
            return false;
        }
        boolean named = IntStream.range(0, 4).allMatch(i -> bytes[(int) at + i] >= ' ');
        return named && (hasId((int) at, "MTrk") || statedEnd((int) at) <= end);
    }

    /** Adds the track whose chunk starts here, and returns where the next chunk should start. */
    private int readTrack(int chunk) throws UnusableInputException {
        int start = chunk + CHUNK_HEADER;
        long statedEnd = statedEnd(chunk);
        TrackReader reader = new TrackReader(bytes, tracks.size() + 1, start, end);
        int reached = start;
        try {
            while (!hasId(reached, "MTrk")
                    && !(reached == statedEnd && (isChunk(reached) || isPadding(reached)))
                    && reader.advance()) {
                reached = reader.position();
                hasNotes |= reader.isNoteOn();
            }
        } catch (UnusableInputException e) {
            if (reached == statedEnd) {
                return add(start, reached, reached);
            }
            if (!isPartOfEndOfTrack(reached, statedEnd)) {
                throw statedEnd > end ? cutOff() : e;
            }
            return addWithoutEnd(start, reached);
        }
        if (!reader.hasEnded() && reached == end && statedEnd > end) {
            if (statedEnd != end + END_OF_TRACK.length) {
                throw cutOff();
            }
            return addWithoutEnd(start, reached);
        }
        boolean padded = statedEnd > reached && !hasId(reached, "MTrk") && (statedEnd == end || isChunk(statedEnd));
        if (reached != statedEnd && !padded) {
            warnings.add("track " + (tracks.size() + 1) + " gives its length as " + (statedEnd - start)
                    + " bytes, and has " + (reached - start) + "; it is played whole");
        }
        return add(start, reached, padded ? (int) statedEnd : reached);
    }

    /** Whether the rest of the file is a delta time and the start of an end-of-track event. */
    private boolean isPartOfEndOfTrack(int from, long statedEnd) {
        int at = from;
        while (at < end && bytes[at] < 0) {
            at++;
        }
        int left = end - at;
        boolean matches =
                left <= 1 || (left < END_OF_TRACK.length && Arrays.equals(bytes, at + 1, end, END_OF_TRACK, 1, left));
        return matches && (left == END_OF_TRACK.length - 1 || statedEnd == at + END_OF_TRACK.length);
    }

    private int addWithoutEnd(int start, int reached) throws UnusableInputException {
        if (tracks.size() + 1 < stated) {
            throw cutOff();
        }
        warnings.add("the file ends inside the last track's end marker; no note is lost");
        return add(start, reached, end);
    }

    private int add(int start, int reached, int next) {
        tracks.add(new int[] {start, reached});
        return next;
    }

    private UnusableInputException cutOff() {
        int track = tracks.size() + 1;
        return new UnusableInputException("the file is cut off in track " + track + " of " + Math.max(stated, track)
                + "; copy or export it again");
    }
}
