package pluckbox.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import pluckbox.dsp.testing.Bodies;
import pluckbox.dsp.testing.Footprint;
import pluckbox.dsp.testing.Take;
import pluckbox.dsp.testing.Yardstick;

class MemoryTest {
    @Property(tries = 150, seed = "3")
    void theRealObjectsStayWithinAnyBudget(@ForAll long seed) throws ReflectiveOperationException {
        Random random = new Random(seed);
        long budget = (long) (14_000 * Math.pow(100, random.nextDouble() * random.nextDouble()));
        EngineSettings settings = EngineSettings.defaults()
                .withRate(22_050 + random.nextInt(73_951))
                .withVoices(1 + random.nextInt(64))
                .withInput(budget > 100_000 && random.nextBoolean())
                .withMemory(budget);
        Take take = new Take(settings, Bodies.patch());
        for (int i = 0; i < 60; i++) {
            take.engine.setLowestBend(i, -random.nextInt(25));
            take.engine.noteOn(i, random.nextInt(128), 100);
            take.engine.setBend(i, random.nextInt(49) - 24);
            take.run(0.001);
        }
        long real = Footprint.of(take.engine);
        assertTrue(real <= take.engine.memoryBytes(), real + " held, " + take.engine.memoryBytes() + " reported");
        // The input is charged for the longest filters that any body could bring.
        assertTrue(take.engine.memoryBytes() <= Math.min(budget, real * (settings.hasInput() ? 1.4 : 1.1)));
    }

    @Test
    void aLowNoteTakesSeveralSlotsAndKeepsItsPitch() {
        Take take = new Take(EngineSettings.defaults().withMemory(44 << 10), Patch.named("bare"));
        for (int note = 80; note < 90; note++) {
            take.on(note, 20);
        }
        take.run(0.1).on(21, 127).run(1.5);
        assertEquals(0, Yardstick.centsAt(take.left(), 48_000, 27.5, 0.3, 1.2), 0.1);
        assertTrue(take.engine.soundingVoices() < take.engine.voiceLimit());
    }

    @Test
    void aLaterPatchWithLargerTablesIsCutToFit() {
        Engine engine = new Engine(EngineSettings.defaults().withMemory(32 << 10), Patch.named("bare"));
        engine.load(engine.prepare(Bodies.patch()));
        assertTrue(engine.memoryBytes() <= 32 << 10);
        assertTrue(engine.patch().body().tableSamples() >= 256);
    }

    @Test
    void aBudgetTooSmallSaysWhatIsNeeded() {
        EngineSettings tiny = EngineSettings.defaults().withMemory(1_000);
        String message = assertThrows(IllegalArgumentException.class, () -> new Engine(tiny, Bodies.patch()))
                .getMessage();
        long needed = Long.parseLong(message.replaceAll(".* (\\d+)K.*", "$1")) << 10;
        assertEquals(1, new Engine(tiny.withMemory(needed), Bodies.patch()).voiceLimit());
    }
}
