package pluckbox.config.internal;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.text.Names;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;

/** A body as it is stored. The layout is in docs/files.md. */
public final class BodyFile {
    public static final int VERSION = 1;

    /** The name that stands for no body. */
    public static final String NONE = "none";

    private static final int MAX_BYTES = 16 << 20;
    private static final byte[] MAGIC = "PLUCKBDY".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_BYTES = MAGIC.length + 4 * Integer.BYTES;

    private BodyFile() {}

    /** Reads a factory body, {@link #NONE}, or a file whose path starts from {@code folder}. */
    public static Body load(String nameOrFile, Path folder) {
        if (Names.normal(nameOrFile).equals(NONE)) {
            return Body.NONE;
        }
        Factory.Found found = Factory.BODIES.find(nameOrFile, folder, MAX_BYTES);
        return decode(found.bytes(), found.label());
    }

    public static byte[] encode(Body body) {
        int size = HEADER_BYTES + 32 * body.modes().length + 16 * body.tables().length + (int) body.tableBytes();
        ByteBuffer data = ByteBuffer.allocate(size + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        data.put(MAGIC).putInt(VERSION).putInt(body.rateHz());
        data.putInt(body.modes().length).putInt(body.tables().length);
        for (Mode mode : body.modes()) {
            data.putDouble(mode.hz()).putDouble(mode.q());
            data.putDouble(mode.measuredQ()).putDouble(mode.isolationHz());
        }
        for (ExcitationTable table : body.tables()) {
            data.putInt(table.note()).putDouble(table.scale()).putInt(table.length());
            for (short sample : table.samplesQ15()) {
                data.putShort(sample);
            }
        }
        return data.putInt(checksum(data.array())).array();
    }

    static Body decode(byte[] bytes, String label) {
        if (bytes.length < MAGIC.length || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new BadInputException(label + ": this is not a body file; give a .body file or a factory name");
        }
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length);
        try {
            int version = data.getInt();
            if (version > VERSION) {
                throw new BadInputException(label + ": this body has version " + version
                        + ", and this Pluckbox reads up to " + VERSION + "; update Pluckbox");
            }
            if (data.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
                throw new IllegalArgumentException("its checksum is wrong");
            }
            return readBody(data.limit(bytes.length - Integer.BYTES));
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            String cause = e.getMessage() == null ? "it ends early" : e.getMessage();
            throw new BadInputException(label + ": it is cut off or damaged (" + cause + "); copy it again", e);
        }
    }

    private static Body readBody(ByteBuffer data) {
        int rateHz = data.getInt();
        Mode[] modes = new Mode[count(data)];
        ExcitationTable[] tables = new ExcitationTable[count(data)];
        Arrays.setAll(modes, i -> new Mode(data.getDouble(), data.getDouble(), data.getDouble(), data.getDouble()));
        Arrays.setAll(tables, i -> new ExcitationTable(data.getInt(), data.getDouble(), readSamples(data)));
        return new Body(rateHz, tables, modes);
    }

    private static short[] readSamples(ByteBuffer data) {
        short[] samples = new short[count(data)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = data.getShort();
        }
        return samples;
    }

    /** No count can be more than the bytes that are left. */
    private static int count(ByteBuffer data) {
        int count = data.getInt();
        if (count < 0 || count > data.remaining()) {
            throw new BufferUnderflowException();
        }
        return count;
    }

    private static int checksum(byte[] file) {
        CRC32 crc = new CRC32();
        crc.update(file, 0, file.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
