package pluckbox.hal.internal.soundfile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import pluckbox.hal.internal.UnsupportedCodingException;
import pluckbox.hal.internal.UnusableInputException;

/** A WAV, RF64, AIFF or AIFC file. JavaSound's reader refuses too many of those that people record. */
public final class AudioFile {
    public static final int MAX_BYTES = 1 << 30;
    public static final int MAX_FRAMES = 1 << 27;
    public static final int MIN_RATE_HZ = 1_000;
    public static final int MAX_RATE_HZ = 768_000;

    private static final int EXTENSIBLE = 0xFFFE;

    private final ByteBuffer data;
    private final SampleFormat format;
    private final int channels;
    private final int rateHz;

    private AudioFile(ByteBuffer data, SampleFormat format, int channels, double rateHz) throws UnusableInputException {
        if (channels < 1 || !format.isPossible() || !(rateHz >= MIN_RATE_HZ && rateHz <= MAX_RATE_HZ)) {
            throw new UnusableInputException(
                    "its header gives an impossible rate, sample size or count of channels; export it again");
        }
        this.data = data;
        this.format = isLowAligned(data, format)
                ? new SampleFormat(SampleFormat.Coding.SIGNED_LOW_24, 4, format.order())
                : format;
        this.channels = channels;
        this.rateHz = (int) Math.round(rateHz);
        if (frames() > MAX_FRAMES) {
            throw new UnusableInputException("it has more than the limit of " + MAX_FRAMES + " frames; cut it down");
        }
    }

    /** Whether the top byte of every 32-bit sample is zero, though some look negative in 24 bits. */
    private static boolean isLowAligned(ByteBuffer data, SampleFormat format) {
        if (format.coding() != SampleFormat.Coding.SIGNED
                || format.bytes() != 4
                || !format.order().equals(ByteOrder.LITTLE_ENDIAN)) {
            return false;
        }
        boolean negative = false;
        for (int at = 0; at + 4 <= data.limit(); at += 4) {
            if (data.get(at + 3) != 0) {
                return false;
            }
            negative |= data.get(at + 2) < 0;
        }
        return negative;
    }

    /** Interleaved, signed, little-endian samples with no header. */
    public static AudioFile ofPcm(ByteBuffer data, int bytes, int channels, int rateHz) throws UnusableInputException {
        return new AudioFile(
                data, new SampleFormat(SampleFormat.Coding.SIGNED, bytes, ByteOrder.LITTLE_ENDIAN), channels, rateHz);
    }

    public static AudioFile open(Path path) throws IOException {
        if (!Files.isRegularFile(path) && Files.exists(path)) {
            throw new UnusableInputException("this is not a plain file; give a WAV or AIFF file");
        }
        try (FileChannel channel = FileChannel.open(path)) {
            if (channel.size() > MAX_BYTES) {
                throw new UnusableInputException("it is larger than the limit of 1 GiB; cut it down");
            }
            return parse(channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()));
        }
    }

    static AudioFile parse(ByteBuffer file) throws UnusableInputException {
        String kind = Chunks.id(file, 0) + Chunks.id(file, 8);
        return switch (kind) {
            case "RIFFWAVE", "RF64WAVE", "BW64WAVE" -> wave(new Chunks(file.order(ByteOrder.LITTLE_ENDIAN)));
            case "RIFXWAVE" -> wave(new Chunks(file.order(ByteOrder.BIG_ENDIAN)));
            case "FORMAIFF", "FORMAIFC" -> aiff(new Chunks(file.order(ByteOrder.BIG_ENDIAN)), kind.endsWith("C"));
            default -> throw new UnusableInputException("this is not a WAV or AIFF file; export the sound as one");
        };
    }

    private static AudioFile wave(Chunks chunks) throws UnusableInputException {
        ByteBuffer header = chunks.find("fmt ", 14);
        int channels = header.getChar(2);
        int bytes = header.getChar(12) / Math.max(1, channels);
        int tag = header.getChar(0) == EXTENSIBLE && header.limit() >= 28 ? header.getInt(24) : header.getChar(0);
        SampleFormat.Coding coding = switch (tag) {
            case 1 -> bytes == 1 ? SampleFormat.Coding.UNSIGNED : SampleFormat.Coding.SIGNED;
            case 3 -> SampleFormat.Coding.FLOAT;
            case 6 -> SampleFormat.Coding.A_LAW;
            case 7 -> SampleFormat.Coding.MU_LAW;
            default -> throw compressed(String.valueOf(tag));
        };
        return new AudioFile(
                chunks.find("data", 0), new SampleFormat(coding, bytes, header.order()), channels, header.getInt(4));
    }

    private static AudioFile aiff(Chunks chunks, boolean typed) throws UnusableInputException {
        ByteBuffer header = chunks.find("COMM", typed ? 22 : 18);
        int bytes = (header.getChar(6) + 7) / 8;
        String type = typed ? Chunks.id(header, 18).toLowerCase(Locale.ROOT) : "none";
        SampleFormat format = switch (type) {
            case "none", "twos", "in24", "in32" ->
                new SampleFormat(SampleFormat.Coding.SIGNED, bytes, ByteOrder.BIG_ENDIAN);
            case "sowt", "42ni", "23ni" -> new SampleFormat(SampleFormat.Coding.SIGNED, bytes, ByteOrder.LITTLE_ENDIAN);
            case "raw " -> new SampleFormat(SampleFormat.Coding.UNSIGNED, 1, ByteOrder.BIG_ENDIAN);
            case "fl32", "fl64" ->
                new SampleFormat(SampleFormat.Coding.FLOAT, type.equals("fl32") ? 4 : 8, ByteOrder.BIG_ENDIAN);
            case "alaw" -> new SampleFormat(SampleFormat.Coding.A_LAW, 1, ByteOrder.BIG_ENDIAN);
            case "ulaw" -> new SampleFormat(SampleFormat.Coding.MU_LAW, 1, ByteOrder.BIG_ENDIAN);
            default -> throw compressed(type);
        };

        // The rate is an 80-bit float: 16 bits of sign and exponent, and 64 of mantissa with its leading one.
        double rateHz = Math.scalb((double) (header.getLong(10) >>> 11), header.getChar(8) - 16_383 - 52);
        ByteBuffer sound = chunks.find("SSND", 8);
        long start = 8 + Integer.toUnsignedLong(sound.getInt(0));
        long length = Integer.toUnsignedLong(header.getInt(2)) * header.getChar(0) * format.bytes();
        if (start + length > sound.limit()) {
            throw new UnusableInputException("the file is cut off in its sound; copy or export it again");
        }
        return new AudioFile(sound.slice((int) start, (int) length), format, header.getChar(0), rateHz);
    }

    private static UnusableInputException compressed(String type) {
        return new UnsupportedCodingException("its sound is compressed (type " + type + ")");
    }

    public int channels() {
        return channels;
    }

    public int rateHz() {
        return rateHz;
    }

    public int frames() {
        return data.limit() / (channels * format.bytes());
    }

    /** One channel, counted from 0, with full scale at 1. */
    public float[] channel(int index) throws UnusableInputException {
        float[] samples = new float[frames()];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (float) sample(n, index);
        }
        return samples;
    }

    /** One sample, with full scale at 1. */
    public double sample(int frame, int channel) throws UnusableInputException {
        double sample = format.read(data, (frame * channels + channel) * format.bytes());
        if (!Float.isFinite((float) sample)) {
            throw new UnusableInputException("frame " + frame + " is not a number; export the sound again");
        }
        return sample;
    }
}
