package pluckbox.hal.internal.audio;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import pluckbox.hal.AudioOutput;

/** Makes an output with no clock of its own take frames in real time, as a DAC with a buffer would. */
public final class PacedOutput implements AudioOutput {
    private final AudioOutput sink;
    private final Pacer pacer;
    private final AtomicLong underruns = new AtomicLong();

    public PacedOutput(AudioOutput sink, int rateHz, int bufferFrames) {
        this.sink = sink;
        pacer = new Pacer(rateHz, bufferFrames);
    }

    @Override
    public String name() {
        return sink.name();
    }

    @Override
    public int bits() {
        return sink.bits();
    }

    @Override
    public void write(int[] stereo, int frames) throws IOException {
        sink.write(stereo, frames);
        if (pacer.await(frames)) {
            underruns.incrementAndGet();
        }
    }

    @Override
    public long underruns() {
        return underruns.get() + sink.underruns();
    }

    @Override
    public void close() throws IOException {
        sink.close();
    }
}
