package pluckbox.firmware.internal.midi;

import pluckbox.dsp.Patch;
import pluckbox.dsp.PreparedPatch;

/** A preset as it was read, and as it was fitted to the engine. */
public record Program(Patch source, PreparedPatch prepared) {
    public String name() {
        return source.name();
    }

    /** Its place in a list, or that of its namesake; -1 if there is neither. */
    @SuppressWarnings("ReferenceEquality") // A list may hold one preset twice.
    public int indexIn(Program[] programs) {
        int namesake = -1;
        for (int i = programs.length - 1; i >= 0; i--) {
            if (programs[i] == this) {
                return i;
            }
            namesake = programs[i].name().equals(name()) ? i : namesake;
        }
        return namesake;
    }

    /** The program some steps on, round and round. From outside the list, one step leads to its nearer end. */
    public Program stepped(Program[] programs, int steps) {
        int index = indexIn(programs);
        return programs.length == 0
                ? this
                : programs[Math.floorMod(index < 0 && steps < 0 ? steps : index + steps, programs.length)];
    }
}
