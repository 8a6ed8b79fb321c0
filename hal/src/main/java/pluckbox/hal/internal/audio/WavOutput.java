package pluckbox.hal.internal.audio;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import pluckbox.hal.AudioOutput;

/** Writes a WAV file as fast as it is fed. The file is valid once this is closed, even after a failed write. */
public final class WavOutput implements AudioOutput {
    private final RandomAccessFile file;
    private final String name;
    private final int rateHz;
    private final int bits;
    private final boolean roomForRf64;
    private final PcmPacker packer;
    private final int[] waiting = new int[PcmPacker.CHANNELS * PcmPacker.MAX_FRAMES];
    private int waitingFrames;
    private long writtenFrames;

    /** Opens the file for at most {@code mostFrames}, which decides whether the header keeps room for RF64. */
    public WavOutput(Path path, String name, int rateHz, int bits, long mostFrames) throws IOException {
        this.name = name;
        this.rateHz = rateHz;
        this.bits = bits;
        roomForRf64 = WavHeader.needsRf64(mostFrames, bits);
        packer = new PcmPacker(bits);
        file = new RandomAccessFile(path.toFile(), "rw");
        file.write(WavHeader.of(rateHz, bits, 0, roomForRf64));
    }

    /** A whole short file. */
    public static byte[] inMemory(int[] stereo, int rateHz, int bits) {
        int frames = stereo.length / PcmPacker.CHANNELS;
        PcmPacker packer = new PcmPacker(bits);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(WavHeader.of(rateHz, bits, frames, false));
        for (int done = 0; done < frames; done += PcmPacker.MAX_FRAMES) {
            int count = Math.min(frames - done, PcmPacker.MAX_FRAMES);
            bytes.write(packer.pack(stereo, done, count), 0, count * packer.frameBytes());
        }
        return bytes.toByteArray();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int bits() {
        return bits;
    }

    @Override
    public void write(int[] stereo, int frames) throws IOException {
        int done = 0;
        do {
            int count = Math.min(frames - done, PcmPacker.MAX_FRAMES - waitingFrames);
            System.arraycopy(stereo, 2 * done, waiting, 2 * waitingFrames, 2 * count);
            waitingFrames += count;
            done += count;
            if (waitingFrames == PcmPacker.MAX_FRAMES || frames == 0) {
                flush();
            }
        } while (done < frames);
    }

    private void flush() throws IOException {
        int frames = waitingFrames;
        waitingFrames = 0;
        file.write(packer.pack(waiting, 0, frames), 0, frames * packer.frameBytes());
        writtenFrames += frames;
    }

    @Override
    public long underruns() {
        return 0;
    }

    @Override
    public void close() throws IOException {
        try (file) {
            try {
                flush();
            } finally {
                writeHeader();
            }
        }
    }

    /** After a failed write it also cuts off the partial frames. Neither step needs free space. */
    private void writeHeader() throws IOException {
        byte[] header = WavHeader.of(rateHz, bits, writtenFrames, roomForRf64);
        long length = header.length + writtenFrames * packer.frameBytes();
        if (file.length() > length) {
            file.setLength(length);
        }
        file.seek(0);
        file.write(header);
    }
}
