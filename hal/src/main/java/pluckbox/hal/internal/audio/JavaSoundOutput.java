package pluckbox.hal.internal.audio;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.SourceDataLine;
import pluckbox.hal.AudioOutput;

/** Plays through an open JavaSound line. {@link SoundCards} opens one. */
final class JavaSoundOutput implements AudioOutput {

    private static final int PAUSES_PER_BUFFER = 16;
    private static final int MAX_PAUSES = 16 * PAUSES_PER_BUFFER;

    private final SourceDataLine line;
    private final String name;
    private final int bits;
    private final PcmPacker packer;
    private final Pacer pacer;
    private final int bufferBytes;
    private final long bufferNanos;
    private final AtomicLong underruns = new AtomicLong();

    /** Preallocated, since the audio thread must not allocate. */
    private final IOException loss;

    private boolean started;
    private long lastWriteNanos;

    JavaSoundOutput(SourceDataLine line, String name) {
        this.line = line;
        this.name = name;
        float rateHz = line.getFormat().getFrameRate();
        bits = line.getFormat().getSampleSizeInBits();
        packer = new PcmPacker(bits);
        bufferBytes = line.getBufferSize();
        int bufferFrames = bufferBytes / packer.frameBytes();
        bufferNanos = (long) (1e9 * bufferFrames / rateHz);
        pacer = Pacer.forClockless(line);
        loss = new IOException("the sound card " + name + " stopped taking sound; check that it is connected");
        line.start();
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
        // JavaSound recovers from an underrun without reporting it; an empty buffer after a pause is the only sign of
        // one.
        boolean dry = line.available() >= bufferBytes;
        if (dry && started && System.nanoTime() - lastWriteNanos > bufferNanos / 2) {
            underruns.incrementAndGet();
        }
        started |= frames > 0;
        int done = 0;
        do {
            int count = Math.min(frames - done, PcmPacker.MAX_FRAMES);
            int bytes = count * packer.frameBytes();
            awaitRoom(Math.min(bytes, bufferBytes));
            if (line.write(packer.pack(stereo, done, count), 0, bytes) < bytes) {
                throw loss;
            }
            done += count;
        } while (done < frames);
        pacer.await(frames);
        lastWriteNanos = System.nanoTime();
    }

    /**
     * JavaSound would wait by itself, but on a monitor and for up to a quarter of the buffer at a time. If no room comes,
     * the write that follows finds out why.
     */
    private void awaitRoom(int bytes) {
        for (int pause = 0; pause < MAX_PAUSES && line.available() < bytes; pause++) {
            LockSupport.parkNanos(bufferNanos / PAUSES_PER_BUFFER);
        }
    }

    @Override
    public long underruns() {
        return underruns.get();
    }

    /** Waits out the buffer by the clock, since drain() never returns on some devices that have gone. */
    @Override
    public void close() {
        LockSupport.parkNanos(started ? 2 * bufferNanos : 0);
        line.close();
    }
}
