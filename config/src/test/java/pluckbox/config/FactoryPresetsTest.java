package pluckbox.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.internal.factory.Factory;
import pluckbox.config.internal.sound.BodyFile;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.design.string.Loudness;
import pluckbox.dsp.testing.Footprint;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

/** What the manual claims of the factory presets; each test prints its worst case. */
class FactoryPresetsTest {
    private static final EngineSettings REFERENCE = EngineSettings.defaults().withReference(true);

    static List<String> presets() {
        return Presets.names();
    }

    @Test
    void plainIsWithinATenthOfACent() {
        Patch plain = Presets.load("plain");
        double worst = IntStream.rangeClosed(28, 96)
                .mapToDouble(note ->
                        Yardstick.cents(new Take(plain).on(note, 100).run(1).left(), 48_000, Yardstick.hertz(note)))
                .map(Math::abs)
                .max()
                .orElseThrow();
        System.out.println("plain, worst cents: " + worst);
        assertTrue(worst < 0.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4, 30})
    void plainDecaysAsItIsTold(double seconds) {
        Patch plain = Presets.load("plain").with(Parameter.DECAY, seconds);
        double worst = IntStream.rangeClosed(40, 84)
                .mapToDouble(note -> Yardstick.decaySeconds(
                        new Take(plain).on(note, 100).run(1.5).left(), 48_000, Yardstick.hertz(note)))
                .map(measured -> Math.abs(measured / seconds - 1))
                .max()
                .orElseThrow();
        System.out.println("plain, worst share of error in a T60 of " + seconds + ": " + worst);
        assertTrue(worst < 0.05);
    }

    @ParameterizedTest
    @MethodSource("presets")
    void fixedPointIsWithin92DbOfTheReference(String name) {
        Patch patch = Presets.load(name);
        double worst = Double.MAX_VALUE;
        for (int note = 21; note <= 108; note++) {
            int velocity = new int[] {100, 1, 127, 40}[note % 4];
            worst = Math.min(
                    worst,
                    Yardstick.snr(
                            phrase(new Take(REFERENCE, patch), note, velocity),
                            phrase(new Take(patch), note, velocity)));
        }
        System.out.println(name + ", worst SNR: " + worst);
        assertTrue(worst > 92);
    }

    private static double[] phrase(Take take, int note, int velocity) {
        return take.on(note, velocity)
                .run(0.6)
                .then(e -> e.setVibrato(0, 1))
                .run(0.2)
                .off(note)
                .run(0.3)
                .left();
    }

    @ParameterizedTest
    @MethodSource("presets")
    void everyNoteAtVelocity100PeaksInRange(String name) {
        Patch patch = Presets.load(name);
        DoubleSummaryStatistics peaks = IntStream.rangeClosed(21, 108)
                .mapToObj(note -> new Take(patch).on(note, 100).run(0.4).stereo())
                .flatMap(stereo -> Stream.of(Take.channel(stereo, 0), Take.channel(stereo, 1)))
                .mapToDouble(x -> Yardstick.decibels(Yardstick.peak(x)))
                .summaryStatistics();
        System.out.println(name + ", peaks: " + peaks);
        assertTrue(peaks.getMin() > -24 && peaks.getMax() < -6);
    }

    @ParameterizedTest
    @MethodSource("presets")
    void everyNoteIsWithinTwoCentsAndThePresetsAreEquallyLoud(String name) {
        Patch patch = Presets.load(name);
        // A sweeping phaser bends the pitch by design.
        Patch strings = patch.with(Parameter.PHASER_DEPTH, 0);
        double worst = IntStream.rangeClosed(21, 108)
                .mapToDouble(note -> Math.abs(Yardstick.cents(
                        new Take(strings)
                                .on(note, 64)
                                .run(0.25 + Math.max(0.2, 32 / Yardstick.hertz(note)))
                                .left(),
                        48_000,
                        Yardstick.hertz(note))))
                .max()
                .orElseThrow();
        double loudness = IntStream.rangeClosed(40, 88)
                .mapToDouble(note -> Loudness.of(Loudness.play(patch, note, 0.3)))
                .average()
                .orElseThrow();
        System.out.println(name + ", worst cents: " + worst + ", loudness: " + loudness);
        assertTrue(worst < 2);
        assertEquals(-26, loudness, name.equals("plain") ? 6 : 1);
    }

    @ParameterizedTest
    @MethodSource("presets")
    void anInstrumentStaysWithin32KiBInTablesOf1024(String name) {
        Body body = Presets.load(name).body();
        assertTrue(body.tableSamples() <= 1_024);
        assertTrue(BodyFile.encode(body).length + Factory.PRESETS.bytes(name).length <= 32 << 10);
    }

    /** The level of what the wood adds from 30 ms on, against the note's, as a mean over some notes. */
    private static double ringDb(Patch patch) {
        return IntStream.of(45, 52, 59, 66, 73)
                .mapToDouble(note -> -Yardstick.snr(
                        new Take(patch).on(note, 100).run(0.3).left(0.03, 0.3),
                        new Take(patch.with(Parameter.WOOD, 0))
                                .on(note, 100)
                                .run(0.3)
                                .left(0.03, 0.3)))
                .average()
                .orElseThrow();
    }

    @Test
    void thePickupHasFarLessWoodThanTheMicrophone() {
        double electric = ringDb(Presets.load("electric"));
        double archtop = ringDb(Presets.load("archtop"));
        System.out.println("wood of electric: " + electric + ", of archtop: " + archtop);
        assertTrue(electric < -35 && electric < archtop - 10);
    }

    @Test
    void nylonHas16VoicesOverAGuitarsRangeIn128K() throws ReflectiveOperationException {
        Take take = new Take(EngineSettings.defaults().withVoices(16).withMemory(128 << 10), Presets.load("nylon"));
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            take.engine.noteOn(i, i < 16 ? 40 : 40 + random.nextInt(49), 100);
            assertEquals(Math.min(i + 1, 16), take.engine.soundingVoices());
        }
        assertTrue(Footprint.of(take.engine) <= 128 << 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {22_050, 48_000, 96_000})
    void nylonPlaysASixStringChordIn32K(int rate) throws ReflectiveOperationException {
        Take take = new Take(EngineSettings.defaults().withRate(rate).withMemory(32 << 10), Presets.load("nylon"));
        IntStream.of(40, 45, 50, 55, 59, 64).forEach(note -> take.on(note, 100));
        assertEquals(6, take.run(0.8).engine.soundingVoices());
        assertEquals(0, Yardstick.cents(take.left(), rate, Yardstick.hertz(40)), 2);
        assertTrue(Footprint.of(take.engine) <= 32 << 10);
    }
}
