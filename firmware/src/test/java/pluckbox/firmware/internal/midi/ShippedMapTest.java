package pluckbox.firmware.internal.midi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import pluckbox.config.Presets;
import pluckbox.config.internal.settings.MidiSettings;
import pluckbox.dsp.Parameter;

class ShippedMapTest {
    private static final int[] POWERFUL = {0, 1, 6, 7, 9, 11, 31, 38, 64, 66, 67, 87, 96, 97, 108, 114, 120, 121, 126};
    private static final MidiSettings SHIPPED = MidiBench.shipped();

    /** Any control change on any channel and port, with whole RPNs among them, which chance alone would seldom send. */
    private static MidiBench stormThenPanic(MidiSettings settings, long seed) {
        Random random = new Random(seed);
        MidiBench bench = new MidiBench(settings, Presets.load("plain"), MidiBench.plainPresets(3));
        for (int i = 0; i < 600; i++) {
            int channel = random.nextBoolean() ? random.nextInt(16) : 15 * random.nextInt(2);
            int controller = random.nextBoolean() ? random.nextInt(128) : POWERFUL[random.nextInt(POWERFUL.length)];
            int value = random.nextBoolean() ? random.nextInt(128) : 127 * random.nextInt(2);
            String rpn = random.nextInt(6) == 0
                    ? "6500 64%02x 06%02x".formatted(random.nextInt(7), random.nextInt(128))
                    : "";
            bench.send(random.nextInt(2), "b%x %s %02x%02x".formatted(channel, rpn, controller, value));
            bench.record(random.nextInt(50) == 0 ? 0.2 : 0);
        }
        bench.dispatcher.panic();
        return bench;
    }

    @Property(tries = 40, seed = "15")
    void noControlChangesSaveAPresetOrOutlastPanic(@ForAll long seed) {
        MidiBench bench = stormThenPanic(SHIPPED, seed);
        assertEquals(0, bench.saves());
        assertEquals("plain", bench.preset());
        assertEquals(List.of(), bench.notices());
        double usual = new MidiBench()
                .set(Parameter.PHASER_DEPTH, bench.engine.get(Parameter.PHASER_DEPTH))
                .send("904564")
                .level();
        assertEquals(usual, bench.run(0.1).send("904564").level(), 6);

        // A sweeping phaser bends the measured pitch by itself.
        bench.set(Parameter.PHASER_DEPTH, 0).send("804500").run(0.5);
        double dry = new MidiBench().send("904564").level();
        for (int channel : new int[] {0, 15, Math.floorMod(seed, 14) + 1}) {
            assertEquals(dry, bench.send("9%x4564".formatted(channel)).level(), 0.1, "channel " + channel);
            assertEquals(0, bench.centsFrom(69), 0.1, "channel " + channel);
            assertEquals(0, bench.send("8%x4500".formatted(channel)).voicesAfter(0.45), "channel " + channel);
        }
    }

    @Test
    void theSameStormDoesSaveAndDetuneUnderTheFullMap() {
        MidiBench bench = stormThenPanic(MidiSettings.DEFAULT, 1);
        assertTrue(bench.saves() > 0);
        assertNotEquals(440, bench.engine.get(Parameter.TUNING));
    }
}
