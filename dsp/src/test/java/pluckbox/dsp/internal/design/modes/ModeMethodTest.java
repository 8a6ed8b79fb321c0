package pluckbox.dsp.internal.design.modes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pluckbox.dsp.internal.design.Peak;
import pluckbox.dsp.internal.design.take.Taps;
import pluckbox.dsp.testing.Knocks;

class ModeMethodTest {
    @ParameterizedTest
    @EnumSource(ModeMethod.class)
    void findsIsolatedModesUnderNoiseAndNothingElse(ModeMethod method) {
        double worstHz = 0;
        double worstQ = 0;
        for (int seed = 0; seed < 8; seed++) {
            List<Peak> truth = seed % 2 == 0 ? Knocks.GUITAR : Knocks.AWKWARD;
            int rate = seed < 4 ? 48_000 : 44_100;
            List<Peak> found = method.find(new Taps(Knocks.record(truth, rate, seed, 1), rate).knock(0));
            assertEquals(truth.size(), found.size(), found.toString());
            for (int m = 0; m < truth.size(); m++) {
                worstHz = Math.max(
                        worstHz, Math.abs(found.get(m).hz() / truth.get(m).hz() - 1));
                worstQ = Math.max(
                        worstQ, Math.abs(found.get(m).q() / truth.get(m).q() - 1));
            }
        }
        System.out.printf("figure: %s, worst %.2f%% in Hz and %.1f%% in Q%n", method, 100 * worstHz, 100 * worstQ);
        assertTrue(worstHz < 0.01 && worstQ < 0.2);
    }
}
