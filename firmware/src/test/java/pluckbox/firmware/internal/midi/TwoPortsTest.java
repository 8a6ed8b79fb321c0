package pluckbox.firmware.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.testing.Take;

class TwoPortsTest {
    private final MidiBench bench = new MidiBench();

    /** One port's key, pedal and cable, and the rule that says whether its note must ring. */
    private static final class Player {
        boolean key;
        boolean pedal;
        boolean rings;
    }

    @Test
    void inEveryOrderAStringRingsExactlyWhileEitherPortHoldsIt() {
        Random random = new Random(15);
        MidiBench quick = bench.set(Parameter.RELEASE, 0.02).set(Parameter.DECAY, 30);
        Player[] players = {new Player(), new Player()};
        for (int step = 0; step < 600; step++) {
            int port = random.nextInt(2);
            Player player = players[port];
            int action = random.nextInt(9) / 2;
            if (action == 4) {
                quick.dispatcher.release(quick.sources[port]);
            } else {
                quick.send(port, List.of("904064", "804000", "b0407f", "b04000").get(action));
            }
            player.key = action == 0 || (player.key && action != 1 && action != 4);
            player.pedal = action == 2 || (player.pedal && action < 3);
            // While the other port keeps the string ringing, a late pedal may catch it.
            boolean caught = action == 2 && players[1 - port].rings;
            if (caught && !player.rings) {
                quick.send(port, "904064 804000");
                player.key = false;
            }
            player.rings = player.key || (player.pedal && (player.rings || caught));
            quick.record(0.1);
            assertEquals(players[0].rings || players[1].rings ? 1 : 0, quick.engine.soundingVoices(), "step " + step);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"803c00", "b04000", "b07800", "b07900", "b07b00", "ff", "b04200"})
    void nothingThatOnePortSendsEndsTheOthersNotes(String hex) {
        bench.send("b0407f 903c64 904064 804000").send(1, "904564 804500" + hex);
        assertEquals(2, bench.voicesAfter(0.6));
    }

    @Test
    void aLostPortLeavesTheOthersWheel() {
        bench.send(1, "e00020").send("e07f7f 904564").dispatcher.release(bench.sources[1]);
        assertEquals(0, bench.centsFrom(71), 0.1);
        bench.send(1, "904564").dispatcher.release(bench.sources[0]);
        assertEquals(0, bench.centsFrom(69), 0.1);
    }

    /** Runs for four seconds with a pulse each so many milliseconds from each port, or none for 0. */
    private double tempoWith(int firstMillis, int secondMillis) {
        for (int millis = 0; millis < 4_000; millis++) {
            bench.send(0, firstMillis > 0 && millis % firstMillis == 0 ? "f8" : "");
            bench.send(1, secondMillis > 0 && millis % secondMillis == 7 ? "f8" : "")
                    .record(0.001);
        }
        return bench.engine.get(Parameter.TEMPO);
    }

    @Test
    void oneClockLeadsUntilItStopsOrAnotherStarts() {
        assertEquals(125, tempoWith(20, 20));
        assertEquals(125, tempoWith(20, 25));
        assertEquals(100, tempoWith(0, 25));
        assertEquals(100, tempoWith(20, 25));
        bench.set(Parameter.STRUM_LATCH, 1).send("fa").send(1, "fc fa");
        assertEquals(125, tempoWith(20, 25));
        assertTrue(Take.statusOf(bench.engine).patternRunning);
    }
}
