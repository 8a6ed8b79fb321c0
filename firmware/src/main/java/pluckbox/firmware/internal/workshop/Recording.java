package pluckbox.firmware.internal.workshop;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import pluckbox.config.BadInputException;
import pluckbox.dsp.internal.design.take.Track;
import pluckbox.hal.internal.UnusableInputException;
import pluckbox.hal.internal.soundfile.AudioFile;

/** One channel of a sound file, counted from 1. Its samples stay in the file. */
record Recording(Path path, AudioFile file, int channel) implements Track {
    /** A first channel that is this much quieter than another is taken to be unused. */
    private static final double UNUSED = 0.03;

    /** Opens a channel counted from 1, or with 0 the first that is in use. */
    static Recording read(Path path, int channel) {
        AudioFile file = SoundFiles.open(path);
        if (channel > file.channels()) {
            throw new BadInputException(
                    path + ": it has no channel " + channel + "; choose one from 1 to " + file.channels());
        }
        Recording chosen = new Recording(path, file, Math.max(1, channel));
        double range = chosen.peakToPeak();
        for (int other = 2; channel == 0 && other <= file.channels(); other++) {
            Recording next = new Recording(path, file, other);
            double nextRange = next.peakToPeak();
            if (range < UNUSED * nextRange) {
                chosen = next;
                range = nextRange;
            }
        }
        return chosen;
    }

    private double peakToPeak() {
        DoubleSummaryStatistics range =
                IntStream.range(0, frames()).mapToDouble(this::sample).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    @Override
    public int rateHz() {
        return file.rateHz();
    }

    @Override
    public int frames() {
        return file.frames();
    }

    @Override
    public double sample(int frame) {
        try {
            return file.sample(frame, channel - 1);
        } catch (UnusableInputException e) {
            throw new BadInputException(path + ": " + e.getMessage(), e);
        }
    }

    /** The whole channel, which must be short enough to fit in memory. */
    float[] samples() {
        float[] samples = new float[frames()];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) sample(n);
        }
        return samples;
    }
}
