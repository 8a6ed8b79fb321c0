package pluckbox.hal.internal.midi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import pluckbox.hal.internal.UnusableInputException;

/** A Standard MIDI File of format 0, 1 or 2, bare or wrapped as RMID. Its events stay in the file's own bytes. */
public final class MidiFile {
    public static final int MAX_BYTES = 64 << 20;
    public static final int MAX_HOURS = 24;

    private static final int CHUNK_HEADER = 8;
    private static final int HEADER_DATA = 6;

    private final byte[] bytes;
    private final boolean sequential;
    private final int division;

    /** The start and the end of each track's events. */
    private final int[][] tracks;

    private final List<String> warnings;

    private MidiFile(byte[] bytes, int start, int end) throws UnusableInputException {
        this.bytes = bytes;
        if (!hasId(bytes, start, "MThd")) {
            throw new UnusableInputException("this is not a MIDI file; give a Standard MIDI File (.mid or .rmi)");
        }
        ByteBuffer data = ByteBuffer.wrap(bytes);
        int usualEnd = start + CHUNK_HEADER + HEADER_DATA;
        int position = hasId(bytes, usualEnd, "MTrk") ? usualEnd : chunkEnd(data, start, end, "its header");
        if (position - start < CHUNK_HEADER + HEADER_DATA) {
            throw new UnusableInputException("its header is too short; the file is damaged, so export it again");
        }
        int format = data.getChar(start + 8);
        if (format > 2) {
            throw new UnusableInputException("format " + format + " is unknown; export it as format 0 or 1");
        }
        sequential = format == 2;
        division = data.getShort(start + 12);
        TrackChunks chunks = new TrackChunks(bytes, position, end, data.getChar(start + 10));
        tracks = chunks.tracks.toArray(int[][]::new);
        warnings = List.copyOf(chunks.warnings);
    }

    /** Whether these first bytes are those of a MIDI file. */
    public static boolean isMidi(byte[] head) {
        return hasId(head, 0, "MThd") || isWrapped(head);
    }

    private static boolean isWrapped(byte[] bytes) {
        return hasId(bytes, 0, "RIFF") && hasId(bytes, 8, "RMID");
    }

    /** The wrong counts and lengths that were overruled. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Checks a file to its last event, so that playing it cannot fail.
     *
     * @throws UnusableInputException if it is foreign, cut off, damaged or longer than {@link #MAX_HOURS}
     */
    public static MidiFile parse(byte[] bytes) throws UnusableInputException {
        MidiFile file = isWrapped(bytes) ? unwrap(bytes) : new MidiFile(bytes, 0, bytes.length);
        file.lengthInFrames(1);
        return file;
    }

    private static MidiFile unwrap(byte[] bytes) throws UnusableInputException {
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int position = 12;
        while (true) {
            if (hasId(bytes, position, "data") && position + CHUNK_HEADER <= bytes.length) {
                // The tracks give their own ends, so the length of this chunk need not be right.
                return new MidiFile(bytes, position + CHUNK_HEADER, bytes.length);
            }
            int next = chunkEnd(data, position, bytes.length, "its RMID data");
            position = next + (next & 1);
        }
    }

    private static int chunkEnd(ByteBuffer data, int start, int end, String part) throws UnusableInputException {
        int room = end - start - CHUNK_HEADER;
        if (room < 0 || Integer.toUnsignedLong(data.getInt(start + 4)) > room) {
            throw new UnusableInputException("the file is cut off in " + part + "; copy or export it again");
        }
        return start + CHUNK_HEADER + data.getInt(start + 4);
    }

    private static boolean hasId(byte[] bytes, int at, String id) {
        return at + 4 <= bytes.length && id.equals(new String(bytes, at, 4, StandardCharsets.ISO_8859_1));
    }

    /** The events from the start, in order of time. */
    public MidiTimeline timeline(int rateHz) throws UnusableInputException {
        TrackReader[] readers = new TrackReader[tracks.length];
        Arrays.setAll(readers, i -> new TrackReader(bytes, i + 1, tracks[i][0], tracks[i][1]));
        return new MidiTimeline(readers, sequential, new TempoClock(division, rateHz));
    }

    /** The time of the last event, which is as a rule the end of the longest track. */
    public long lengthInFrames(int rateHz) throws UnusableInputException {
        MidiTimeline timeline = timeline(rateHz);
        while (!timeline.isFinished()) {
            timeline.skip();
        }
        return timeline.frame();
    }
}
