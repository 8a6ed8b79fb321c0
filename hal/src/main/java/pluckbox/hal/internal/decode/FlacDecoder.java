package pluckbox.hal.internal.decode;

import java.io.IOException;
import java.io.InputStream;
import org.jflac.ChannelData;
import org.jflac.FLACDecoder;
import org.jflac.frame.Frame;
import org.jflac.metadata.StreamInfo;
import pluckbox.hal.internal.UnsupportedCodingException;
import pluckbox.hal.internal.soundfile.AudioFile;

/** Decodes FLAC with jFLAC. */
final class FlacDecoder {
    private FlacDecoder() {}

    static AudioFile decode(InputStream in, PcmFile out) throws IOException {
        FLACDecoder decoder = new FLACDecoder(in);
        StreamInfo info = readHeader(decoder);
        int bytes = (info.getBitsPerSample() + 7) / 8;
        int shift = 8 * bytes - info.getBitsPerSample();
        long frames = 0;
        for (Frame frame = decoder.readNextFrame(); frame != null; frame = decoder.readNextFrame()) {
            ChannelData[] channels = decoder.getChannelData();
            for (int n = 0; n < frame.header.blockSize; n++) {
                for (int channel = 0; channel < info.getChannels(); channel++) {
                    out.write(channels[channel].getOutput()[n] << shift, bytes);
                }
            }
            frames += frame.header.blockSize;
        }
        // A length of 0 means that the encoder did not know it.
        if (decoder.getBadFrames() > 0 || frames == 0 || frames < info.getTotalSamples()) {
            throw new UnsupportedCodingException("it is cut off, damaged, or a kind of FLAC that needs ffmpeg");
        }
        return out.finish(bytes, info.getChannels(), info.getSampleRate());
    }

    private static StreamInfo readHeader(FLACDecoder decoder) throws UnsupportedCodingException {
        try {
            decoder.readMetadata();
        } catch (IOException e) {
            throw new UnsupportedCodingException("its FLAC header is cut off or damaged");
        }
        if (decoder.getStreamInfo().getBitsPerSample() > 24) {
            throw new UnsupportedCodingException("it is FLAC of more than 24 bits");
        }
        return decoder.getStreamInfo();
    }
}
