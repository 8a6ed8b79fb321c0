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
import pluckbox.dsp.internal.body.Emphasis;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.NoiseBurst;
import pluckbox.dsp.internal.body.Section;

/** The part of a body file between its version and its checksum. */
final class BodyCodec {
    private final ByteBuffer data;

    BodyCodec(ByteBuffer data) {
        this.data = data;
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
        byte[] levels = new byte[count()];
        data.get(levels);
        return new Body(
                rateHz,
                tables.toArray(ExcitationTable[]::new),
                bursts.isEmpty() ? null : bursts.get(0),
                bodyFilter,
                modes.toArray(Mode[]::new),
                levels);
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
