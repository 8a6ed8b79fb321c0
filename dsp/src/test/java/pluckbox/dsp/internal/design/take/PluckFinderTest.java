package pluckbox.dsp.internal.design.take;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.string.RecordedNote;
import pluckbox.dsp.testing.Knocks;
import pluckbox.dsp.testing.Takes;
import pluckbox.dsp.testing.Yardstick;

class PluckFinderTest {
    private final List<Pluck> plucks = new ArrayList<>();
    private final List<String> reasons = new ArrayList<>();

    private List<Integer> scan(Takes take) {
        PluckFinder.scan(
                take.track(),
                "take",
                new PluckFinder.Listener() {
                    @Override
                    public void found(Pluck pluck) {
                        plucks.add(pluck);
                    }

                    @Override
                    public void passedOver(double seconds, String reason) {
                        reasons.add(reason);
                    }
                },
                fraction -> {});
        return plucks.stream().map(pluck -> pluck.note().key()).toList();
    }

    private RecordedNote note(int index) {
        return plucks.get(index).note();
    }

    @ParameterizedTest
    @ValueSource(ints = {16_000, 44_100, 96_000})
    void findsEachNoteWithItsTimeLevelAndEnd(int rate) {
        Takes take = new Takes(rate, 6)
                .pluck(0.3, 31, 1.5)
                .pluck(2.4, 57, 1.2, 0.015, 5)
                .pluck(4, 57, 1.2)
                .noise(-85, 0);
        assertEquals(List.of(31, 57, 57), scan(take));
        assertEquals(2.4, note(1).startSeconds(), 0.003);
        assertEquals(20, note(2).levelDb() - note(1).levelDb(), 0.2);
        assertEquals(1.2, note(2).lengthSeconds(), 0.05);
        assertEquals(List.of(), reasons);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.04, 0.12, 1})
    void aClickBeforeANoteIsNoPartOfIt(double lead) {
        assertEquals(
                List.of(52),
                scan(new Takes(48_000, 3)
                        .click(1.2 - lead, 0.5)
                        .pluck(1.2, 52, 1.5)
                        .noise(-70, 0)));
        assertEquals(1.2, note(0).startSeconds(), 0.003);
    }

    @Test
    void passesOverTalkKnocksAndMutedStrings() {
        Takes take = new Takes(48_000, 9)
                .syllable(0.3, 0.4, 130, 105)
                .syllable(0.9, 0.7, 196, 196)
                .pluck(2, 45, 1.5)
                .pluck(4, 50, 0.8, 0.15, 0.25)
                .tap(5, Knocks.GUITAR, 0.15)
                .syllable(6, 0.5, 200, 260)
                .pluck(7, 62, 1.5)
                .noise(-60, 0.9);
        assertEquals(List.of(45, 62), scan(take), reasons::toString);
        assertTrue(reasons.contains("it is a muted string") && reasons.size() >= 4, reasons::toString);
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 65})
    void aQuickNoteThatSinksIntoNoiseDoesNotGlide(int key) {
        double[] fundamental = IntStream.range(0, 96_000)
                .mapToDouble(n ->
                        0.3 * Math.exp(-9.0 * n / 48_000) * Math.sin(2 * Math.PI * Yardstick.hertz(key) * n / 48_000))
                .toArray();
        Takes take = new Takes(48_000, 2.5)
                .pluck(0.4, key, 2, 0.1, 0.3)
                .add(0.4, fundamental)
                .noise(-44, 0.95);
        assertEquals(List.of(key), scan(take), reasons::toString);
    }

    @Test
    void aStringPluckedAgainWhileItRingsGivesATakeEachTime() {
        assertEquals(
                List.of(47, 47, 47),
                scan(new Takes(48_000, 4)
                        .pluck(0.1, 47, 0.96)
                        .pluck(1.1, 47, 0.96)
                        .pluck(2.1, 47, 1.8)));
        plucks.forEach(pluck -> assertEquals(plucks.get(2).decayRate(), pluck.decayRate(), 2));
    }

    @Test
    void stringsLeftToRingAreNamedAndSaidToOverlap() {
        Takes take = new Takes(48_000, 7);
        List<Integer> keys = List.of(40, 45, 50, 55, 59, 64);
        IntStream.range(0, 6).forEach(i -> take.pluck(0.2 + 0.9 * i, keys.get(i), 6, 0.1, 7));
        assertEquals(keys, scan(take), reasons::toString);
        assertFalse(plucks.get(0).overlapped());
        assertTrue(plucks.get(2).overlapped());
    }

    @ParameterizedTest
    @CsvSource({"0, 0.6", "0.98, 0.6", "0, 0", "0.9, 0"})
    void measuresTheNoiseInAPauseOrBetweenThePartials(double pole, double lead) {
        assertEquals(
                List.of(55),
                scan(new Takes(48_000, lead + 2.5).pluck(lead, 55, 3).noise(-44, pole)));
        for (double hz : new double[] {700, 3_000, 9_000}) {
            double gain = (1 - pole * pole) / (1 + pole * pole - 2 * pole * Math.cos(2 * Math.PI * hz / 48_000));
            double wantedDb = -44 + Signals.decibels(gain / 24_000 * 0.4 * hz);
            assertEquals(wantedDb, Signals.decibels(note(0).noise().power(0.8 * hz, 1.2 * hz)), 1.5, hz + " Hz");
        }
    }

    @ParameterizedTest
    @CsvSource({"50, 0, 0.6, 43", "60, 0, 0, 52", "49.7, 0.1, 0.6, 57", "60.6, 0.15, 0.6, 47"})
    void removesHumAndLeavesTheNote(double hz, double driftHz, double lead, int key) {
        Takes clean = new Takes(48_000, 4).pluck(lead, key, 2.6).noise(-80, 0);
        scan(clean);
        assertEquals(Optional.empty(), plucks.get(0).hum());
        double[] hummed = new Takes(48_000, 4).add(0, clean.samples).hum(-44, hz, driftHz).samples;
        Hum hum = Hum.remove(hummed).orElseThrow();
        assertEquals(hz, hum.hz(), 0.2);
        assertEquals(-44, Signals.decibels(hum.power()), 1.5);
        Arrays.setAll(hummed, n -> hummed[n] - clean.samples[n]);
        double leftDb = Signals.decibels(Frames.meanSquare(hummed, 0, hummed.length));
        assertTrue(leftDb < -44 - (driftHz == 0 ? 15 : 6), leftDb + " dBFS");
    }

    @ParameterizedTest
    @ValueSource(doubles = {31.35, 34.5, 43.35})
    void aLongNoteAtAMainsFrequencyIsNoHum(double note) {
        scan(new Takes(48_000, 3).pluck(0, note, 3, 0.15, 15));
        assertEquals(Optional.empty(), plucks.get(0).hum());
    }

    @Test
    void aClippedOrMutedTakeGivesWayToAGoodOne() {
        Takes take = new Takes(48_000, 8)
                .pluck(0.1, 50, 1.5, 0.6, 5)
                .pluck(2, 50, 1.5)
                .pluck(4, 55, 1.5, 0.6, 5)
                .pluck(6, 53, 1.5, 0.15, 0.7)
                .clip(0.5);
        assertEquals(List.of(50, 50, 55, 53), scan(take));
        PluckSelection selection = new PluckSelection();
        plucks.forEach(selection::add);
        assertEquals(
                List.of("it is clipped, and note 50 has a better take", "it is a muted string"),
                selection.prune().stream().map(PluckSelection.Rejection::reason).toList());
        assertEquals(
                List.of(false, true),
                selection.plucks().stream().map(Pluck::clipped).toList());
    }

    @Test
    void overItsBudgetASelectionKeepsEveryKeyAndLayer() {
        scan(new Takes(48_000, 9).pluck(0, 60, 2.5, 0.02, 5).pluck(3, 48, 2.5).pluck(6, 60, 2.5));
        PluckSelection selection = new PluckSelection();
        plucks.forEach(selection::add);
        Pluck loud = plucks.get(2);
        for (int i = 1; i <= 120; i++) {
            selection.add(new Pluck(loud.note(), loud.decayRate() + 1e-6 * i, false, false, Optional.empty()));
        }
        assertTrue(selection.surplus() > 0);
        assertEquals(List.of(plucks.get(1), plucks.get(0)), selection.plucks().subList(0, 2));
    }
}
