package pluckbox.hal.internal.decode;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import pluckbox.hal.internal.UnsupportedCodingException;
import pluckbox.hal.internal.UnusableInputException;
import pluckbox.hal.internal.soundfile.AudioFile;

/** Opens a sound file by its content: PCM directly, FLAC and MP3 through libraries, and all else through ffmpeg. */
public final class SoundDecoder {
    private static final Pattern SUFFIXES = Pattern.compile(
            "(?is).*\\.(wave?|rf64|w64|aif[fc]?|flac|mp[234]|m4a|aac|og[ga]|opus|caf|wma|wv|au|amr|3gp|webm|mka|mov)");
    private static final Pattern SIGNATURES = Pattern.compile(
            "(?s)((RIFF|RIFX|RF64|BW64)....WAVE|FORM....AIF|fLaC|OggS|ID3[\\x02-\\x04]|caff|wvpk|\\.snd|#!AMR|....ftyp"
                    + "|\\x1A\\x45\\xDF\\xA3|\\x30\\x26\\xB2\\x75|\\xFF[\\xE2\\xE3\\xF0-\\xFD]).*");
    private static final int ID3_HEADER = 10;

    private SoundDecoder() {}

    /** Whether a file starts like sound, or failing that is named like it. */
    public static boolean isSound(Path path) {
        try {
            if (Files.isRegularFile(path) && SIGNATURES.matcher(head(path, 0)).matches()) {
                return true;
            }
        } catch (IOException e) {
            return SUFFIXES.matcher(path.toString()).matches();
        }
        return SUFFIXES.matcher(path.toString()).matches();
    }

    public static AudioFile open(Path path) throws IOException {
        return open(path, "ffmpeg");
    }

    static AudioFile open(Path path, String ffmpeg) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new UnusableInputException("this is not a plain file; give a sound file");
        }
        long start = afterId3Tag(path);
        String head = head(path, start);
        try {
            if (head.matches("(?s)(RIFF|RIFX|RF64|BW64|FORM).*")) {
                return AudioFile.open(path);
            }
            if (head.startsWith("fLaC")) {
                return decode(path, start, FlacDecoder::decode);
            }
            if (head.matches("(?s)\\xFF[\\xE2\\xE3\\xF2-\\xF5\\xFA-\\xFD].*") || (start > 0 && head.startsWith("\0"))) {
                return decode(path, start, Mp3Decoder::decode);
            }
        } catch (UnsupportedCodingException e) {
            return Ffmpeg.decode(ffmpeg, path, String.valueOf(e.getMessage()));
        }
        if (head.isEmpty() || (!SIGNATURES.matcher(head).matches() && head.matches("[\\p{Print}\\s]*"))) {
            throw new UnusableInputException("this is not a sound file; check that it is the right one");
        }
        return Ffmpeg.decode(ffmpeg, path, "it is not WAV, AIFF, FLAC or MP3");
    }

    /** A library's decoder. */
    private interface Codec {
        AudioFile decode(InputStream in, PcmFile out) throws IOException;
    }

    private static AudioFile decode(Path path, long start, Codec codec) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path));
                PcmFile out = new PcmFile()) {
            in.skipNBytes(start);
            return codec.decode(in, out);
        } catch (RuntimeException e) {
            // The libraries fail with unchecked exceptions on streams that they do not expect.
            throw new UnsupportedCodingException("it is damaged, or coded in an unusual way");
        }
    }

    /** An ID3v2 tag gives its length in four bytes of seven bits each. */
    private static long afterId3Tag(Path path) throws IOException {
        String head = head(path, 0);
        if (!head.startsWith("ID3") || head.length() < ID3_HEADER) {
            return 0;
        }
        long length = 0;
        for (int i = ID3_HEADER - 4; i < ID3_HEADER; i++) {
            length = (length << 7) | (head.charAt(i) & 0x7F);
        }
        return ID3_HEADER + length;
    }

    private static String head(Path path, long start) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            ByteBuffer bytes = ByteBuffer.allocate(16);
            channel.read(bytes, start);
            return StandardCharsets.ISO_8859_1.decode(bytes.flip()).toString();
        }
    }
}
