package pluckbox.hal.internal.decode;

import java.io.IOException;
import java.io.InputStream;
import javazoom.jl.decoder.Bitstream;
import javazoom.jl.decoder.Decoder;
import javazoom.jl.decoder.Header;
import javazoom.jl.decoder.JavaLayerException;
import javazoom.jl.decoder.SampleBuffer;
import pluckbox.hal.internal.UnsupportedCodingException;
import pluckbox.hal.internal.soundfile.AudioFile;

/** Decodes MPEG audio with JLayer, to 16 bits. */
final class Mp3Decoder {
    private Mp3Decoder() {}

    static AudioFile decode(InputStream in, PcmFile out) throws IOException {
        Bitstream stream = new Bitstream(in);
        Decoder decoder = new Decoder();
        long samples = 0;
        try {
            for (Header header = stream.readFrame(); header != null; header = stream.readFrame()) {
                SampleBuffer block = (SampleBuffer) decoder.decodeFrame(header, stream);
                for (int i = 0; i < block.getBufferLength(); i++) {
                    out.write(block.getBuffer()[i], Short.BYTES);
                }
                samples += block.getBufferLength();
                stream.closeFrame();
            }
        } catch (JavaLayerException e) {
            throw new UnsupportedCodingException("it is a damaged or unusual MP3");
        }
        if (samples == 0) {
            throw new UnsupportedCodingException("it has no MP3 frames");
        }
        return out.finish(Short.BYTES, decoder.getOutputChannels(), decoder.getOutputFrequency());
    }
}
