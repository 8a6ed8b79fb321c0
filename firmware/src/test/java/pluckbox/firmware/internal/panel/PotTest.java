package pluckbox.firmware.internal.panel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.config.internal.board.Board;
import pluckbox.dsp.internal.parameter.Range;
import pluckbox.hal.internal.chip.Adc;
import pluckbox.hal.internal.chip.Mcp3008;
import pluckbox.hal.internal.sim.SimulatedHeader;
import pluckbox.hal.internal.sim.SimulatedMcp3008;

class PotTest {
    private static final Board.Travel WHOLE = new Board.Travel(0, 1, false, Board.Taper.LINEAR);

    private final Random random = new Random(1);
    private long nanos;

    /** Reads a pot with up to three counts of noise through the real driver, and returns each new position. */
    private List<Double> read(PotFilter filter, double seconds, DoubleUnaryOperator level) throws IOException {
        SimulatedHeader header = new SimulatedHeader(() -> 0);
        double[] now = {0};
        header.plugSpi(
                0,
                new SimulatedMcp3008(
                        channel -> (Math.rint(1_023 * level.applyAsDouble(now[0])) + random.nextInt(7) - 3) / 1_024));
        Adc adc = new Mcp3008(header, 0, new int[] {0});
        List<Double> positions = new ArrayList<>();
        double[] levels = {0};
        for (; now[0] < 1; now[0] += Panel.SCAN_NANOS / 1e9 / seconds, nanos += Panel.SCAN_NANOS) {
            adc.scan(levels);
            if (filter.sample(levels[0], nanos)) {
                positions.add(filter.position());
            }
        }
        return positions;
    }

    @Test
    void aRestingPotChangesNothingInAMinuteWhereverAndHoweverItCame() throws IOException {
        for (int i = 0; i <= 40; i++) {
            double place = i / 40.0;
            double from = random.nextDouble();
            PotFilter filter = new PotFilter(WHOLE);
            assertEquals(List.of(), read(filter, 60, t -> from));
            read(filter, i % 2 == 0 ? 2 : 0.01, t -> from + (place - from) * t);
            read(filter, 0.5, t -> place);
            assertEquals(List.of(), read(filter, 60, t -> place), "at " + place);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 20, 300})
    void aSlowTurnGivesAtLeast256StepsAndBothEndsExactly(double seconds) throws IOException {
        PotFilter filter = new PotFilter(WHOLE);
        List<Double> up = read(filter, seconds, t -> Math.min(1, 1.05 * t));
        System.out.println("a turn in " + seconds + " s: " + up.size() + " steps");
        assertTrue(up.size() >= 256);
        assertEquals(up.stream().sorted().distinct().toList(), up);
        assertEquals(1, filter.position());
        read(filter, seconds, t -> Math.max(0, 1 - 1.05 * t));
        assertEquals(0, filter.position());
    }

    @Test
    void taperInversionAndEndsApply() throws IOException {
        PotFilter filter = new PotFilter(new Board.Travel(0.2, 0.8, true, Board.Taper.LOG));
        for (double[] pair : new double[][] {{0.2, 1}, {0.5, 0.1}, {0.8, 0}, {0.05, 1}}) {
            read(filter, 0.2, t -> pair[0]);
            assertEquals(pair[1], filter.position(), pair[1] == 0.1 ? 0.005 : 0);
        }
    }

    private static List<Double> sweep(Board.Takeover kind, double value, double... positions) {
        SoftTakeover takeover = new SoftTakeover(kind, Range.linear(0, 1, 0));
        List<Double> values = new ArrayList<>(List.of(value));
        for (int i = 1; i < positions.length; i++) {
            values.add(takeover.move(positions[i - 1], positions[i], values.get(i - 1)));
        }
        return values.stream().skip(1).map(x -> Math.rint(x * 1e6) / 1e6).toList();
    }

    @Test
    void eachKindOfTakeover() {
        assertEquals(List.of(0.6, 0.6, 0.7, 0.1), sweep(Board.Takeover.PICKUP, 0.6, 0.2, 0.0, 0.4, 0.7, 0.1));
        assertEquals(List.of(0.7, 0.35, 1.0, 0.3), sweep(Board.Takeover.SCALED, 0.6, 0.2, 0.4, 0.2, 1, 0.3));
        assertEquals(List.of(0.25), sweep(Board.Takeover.JUMP, 0.6, 0.2, 0.25));
    }
}
