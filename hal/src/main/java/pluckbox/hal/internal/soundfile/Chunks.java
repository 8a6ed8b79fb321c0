package pluckbox.hal.internal.soundfile;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import pluckbox.hal.internal.UnusableInputException;

/** The chunks of a RIFF or IFF file. The file's own length field is ignored, since many programs get it wrong. */
final class Chunks {
    private static final int FIRST = 12;
    private static final long OPEN_ENDED = 0xFFFF_FFFFL;

    private final ByteBuffer file;

    Chunks(ByteBuffer file) {
        this.file = file;
    }

    static String id(ByteBuffer data, int at) {
        return at + 4 > data.limit()
                ? ""
                : StandardCharsets.ISO_8859_1.decode(data.slice(at, 4)).toString();
    }

    /** The first chunk of a kind, which must hold at least {@code leastBytes}. */
    ByteBuffer find(String id, int leastBytes) throws UnusableInputException {
        long at = FIRST;
        while (at + 8 <= file.limit()) {
            int start = (int) at + 8;
            long size = sizeAt((int) at);
            if (id.equals(id(file, (int) at))) {
                if (size > file.limit() - start || size < leastBytes) {
                    break;
                }
                return file.slice(start, (int) size).order(file.order());
            }
            at = start + size + (size & 1);
        }
        throw new UnusableInputException(
                "the file is cut off or damaged in its '" + id.strip() + "' part; copy or export it again");
    }

    /** A recorder that was stopped, or wrote to a pipe, leaves the sound's length at 0 or at its largest. */
    private long sizeAt(int at) throws UnusableInputException {
        long size = Integer.toUnsignedLong(file.getInt(at + 4));
        if (!id(file, at).equals("data")) {
            return size;
        }
        if (size == OPEN_ENDED && id(file, FIRST).equals("ds64")) {
            long wide = find("ds64", 16).getLong(8);
            return wide < 0 ? Long.MAX_VALUE / 2 : wide;
        }
        boolean chunkFollows = id(file, at + 8).matches("[A-Za-z][A-Za-z0-9 ]{3}")
                && at + 16 <= file.limit()
                && Integer.toUnsignedLong(file.getInt(at + 12)) <= file.limit() - at - 16;
        return (size == 0 && !chunkFollows) || size >= 0x7FFF_0000L ? file.limit() - at - 8 : size;
    }
}
