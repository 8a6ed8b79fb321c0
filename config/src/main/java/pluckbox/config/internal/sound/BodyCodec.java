package pluckbox.config.internal.sound;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pluckbox.dsp.internal.body.BankMode;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.Cascade;
import pluckbox.dsp.internal.body.DelayLoop;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.body.Emphasis;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.NoiseBurst;
import pluckbox.dsp.internal.body.Section;
import pluckbox.dsp.internal.body.Wood;

/** The part of a body file between its version and its checksum. */
final class BodyCodec {
    private final ByteBuffer data;
    private final int version;

    BodyCodec(ByteBuffer data, int version) {
        this.data = data;
        this.version = version;
    }

    /** The lowest version that holds a body, so that older releases can open as many as possible. */
    static int versionFor(Body body) {
        boolean plain = body.pickPosition() == 0
                && body.wood() == null
                && body.bodyFilter().bloom().isEmpty();
        return plain ? 1 : 2;
    }

    void write(Body body) {
        data.putInt(body.rateHz());
        writeAll(List.of(body.modes()), mode -> put(mode.hz(), mode.q(), mode.measuredQ(), mode.isolationHz()));
        writeAll(List.of(body.tables()), table -> {
            data.putInt(table.note());
            put(table.scale(), table.emphasis().low(), table.emphasis().high());
            data.putInt(table.length());
            for (short sample : table.samplesQ15()) {
                data.putShort(sample);
            }
        });
        writeAll(Stream.ofNullable(body.burst()).toList(), burst -> {
            data.putInt(burst.seed());
            put(burst.scale(), burst.lowSeconds(), burst.midSeconds(), burst.highSeconds());
        });
        BodyFilter bodyFilter = body.bodyFilter();
        data.putInt(bodyFilter.shaping().rateHz());
        writeAll(bodyFilter.shaping().sections(), part -> put(part.b0(), part.b1(), part.b2(), part.a1(), part.a2()));
        writeAll(bodyFilter.loops(), loop -> put(loop.hz(), loop.gain(), loop.cornerHz(), loop.depth()));
        writeAll(bodyFilter.bank(), mode -> put(mode.hz(), mode.q(), mode.measuredQ(), mode.gainRe(), mode.gainIm()));
        data.putInt(body.levels().length).put(body.levels());
        if (version > 1) {
            put(body.pickPosition());
            writeAll(bodyFilter.bloom(), diffuser -> put(diffuser.seconds(), diffuser.gain()));
            writeAll(Stream.ofNullable(body.wood()).toList(), this::writeWood);
        }
    }

    private void writeWood(Wood wood) {
        put(wood.decay().lowSeconds(), wood.decay().highSeconds(), wood.decay().cornerHz());
        writeAll(wood.modes(), mode -> put(mode.hz(), mode.seconds()));
        writeAll(wood.strikes(), strike -> data.put((byte) strike.note()).put(strike.steps()));
    }

    private Wood readWood() {
        Wood.Decay decay = new Wood.Decay(next(), next(), next());
        List<Wood.LowMode> modes = readAll(() -> new Wood.LowMode(next(), next()));
        return new Wood(decay, modes, readAll(() -> new Wood.Strike(data.get(), readBytes(Wood.MODES + modes.size()))));
    }

    private byte[] readBytes(int count) {
        byte[] bytes = new byte[count];
        data.get(bytes);
        return bytes;
    }

    Body read() {
        int rateHz = data.getInt();
        List<Mode> modes = readAll(() -> new Mode(next(), next(), next(), next()));
        List<ExcitationTable> tables =
                readAll(() -> new ExcitationTable(data.getInt(), next(), new Emphasis(next(), next()), readSamples()));
        List<NoiseBurst> bursts = readAll(() -> new NoiseBurst(data.getInt(), next(), next(), next(), next()));
        BodyFilter bodyFilter = new BodyFilter(
                new Cascade(data.getInt(), readAll(() -> new Section(next(), next(), next(), next(), next()))),
                readAll(() -> new DelayLoop(next(), next(), next(), next())),
                readAll(() -> new BankMode(next(), next(), next(), next(), next())));
        byte[] levels = readBytes(count());
        double pickPosition = version > 1 ? next() : 0;
        List<Diffuser> bloom = version > 1 ? readAll(() -> new Diffuser(next(), next())) : List.of();
        List<Wood> wood = version > 1 ? readAll(this::readWood) : List.of();
        return new Body(
                rateHz,
                tables.toArray(ExcitationTable[]::new),
                bursts.isEmpty() ? null : bursts.get(0),
                bodyFilter.withBloom(bloom),
                modes.toArray(Mode[]::new),
                levels,
                pickPosition,
                wood.isEmpty() ? null : wood.get(0));
    }

    private <T> void writeAll(List<T> items, Consumer<T> writer) {
        data.putInt(items.size());
        items.forEach(writer);
    }

    private void put(double... values) {
        Arrays.stream(values).forEach(data::putDouble);
    }

    private <T> List<T> readAll(Supplier<T> reader) {
        return Stream.generate(reader).limit(count()).toList();
    }

    private double next() {
        return data.getDouble();
    }

    private short[] readSamples() {
        short[] samples = new short[count()];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = data.getShort();
        }
        return samples;
    }

    /** No count can be more than the bytes that are left. */
    private int count() {
        int count = data.getInt();
        if (count < 0 || count > data.remaining()) {
            throw new BufferUnderflowException();
        }
        return count;
    }
}
