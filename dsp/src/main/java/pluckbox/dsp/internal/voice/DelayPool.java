package pluckbox.dsp.internal.voice;

import org.jspecify.annotations.Nullable;

/** Allocates the delay memory to voices. It is cut into equal slots, and a low note may take several in a row. */
final class DelayPool {
    private final @Nullable Voice[] owners;
    private final int slotSamples;
    private final int guardSamples;

    DelayPool(MemoryPlan plan) {
        owners = new Voice[plan.slots()];
        slotSamples = plan.slotSamples();
        guardSamples = plan.stages().guardSamples();
    }

    @Nullable
    Voice owner(int slot) {
        return owners[slot];
    }

    /** The first slot of a free run, or else of the run whose voices are the cheapest to steal. */
    int cheapestRun(int length) {
        for (int slot = 0, free = 0; slot < owners.length; slot++) {
            free = owners[slot] == null ? free + 1 : 0;
            if (free == length) {
                return slot + 1 - length;
            }
        }
        int best = 0;
        double leastCost = Double.MAX_VALUE;
        for (int first = 0; first + length <= owners.length; first++) {
            double cost = 0;
            for (int slot = first; slot < first + length; slot++) {
                Voice owner = owners[slot];
                if (owner != null && (slot == first || owner != owners[slot - 1])) {
                    cost += owner.stealCost();
                }
            }
            if (cost < leastCost) {
                leastCost = cost;
                best = first;
            }
        }
        return best;
    }

    /** Gives each of a voice's loops {@code length} slots. */
    void claim(Voice voice, int first, int length) {
        for (int slot = first; slot < first + voice.loops.count * length; slot++) {
            owners[slot] = voice;
        }
        for (int s = 0; s < voice.loops.count; s++) {
            voice.loops.all[s].setLine((first + s * length) * slotSamples, length * slotSamples, guardSamples);
        }
    }

    void free(Voice voice) {
        int first = voice.loops.all[0].string.lineStart / slotSamples;
        for (int slot = first; slot < owners.length && owners[slot] == voice; slot++) {
            owners[slot] = null;
        }
    }
}
