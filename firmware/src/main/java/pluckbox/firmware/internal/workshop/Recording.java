package pluckbox.firmware.internal.workshop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.hal.internal.UnusableInputException;
import pluckbox.hal.internal.soundfile.AudioFile;

/** One channel of a sound file. */
record Recording(float[] samples, int rateHz, int channel) {
    /** A first channel that is this much quieter than another is taken to be unused. */
    private static final double UNUSED = 0.03;

    /** Reads a channel counted from 1, or with 0 the first that is in use. */
    static Recording read(Path path, int channel) {
        try {
            AudioFile file = AudioFile.open(path);
            if (channel > file.channels()) {
                throw new UnusableInputException(
                        "it has no channel " + channel + "; choose one from 1 to " + file.channels());
            }
            Recording chosen =
                    new Recording(file.channel(Math.max(0, channel - 1)), file.rateHz(), Math.max(1, channel));
            double peakToPeak = chosen.peakToPeak();
            for (int other = 1; channel == 0 && other < file.channels(); other++) {
                Recording next = new Recording(file.channel(other), file.rateHz(), other + 1);
                if (peakToPeak < UNUSED * next.peakToPeak()) {
                    chosen = next;
                    peakToPeak = next.peakToPeak();
                }
            }
            return chosen;
        } catch (IOException e) {
            throw new BadInputException(path + ": " + InputFile.cause(e), e);
        }
    }

    private double peakToPeak() {
        DoubleSummaryStatistics range =
                IntStream.range(0, samples.length).mapToDouble(n -> samples[n]).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
