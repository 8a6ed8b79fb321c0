package pluckbox.firmware.internal.midi;

import java.util.List;
import pluckbox.dsp.Engine;
import pluckbox.dsp.Patch;

/** The list of presets, and the one that is loaded. Any thread may replace the list; the rest is the engine's thread's. */
public final class Programs {
    private final Engine engine;

    @SuppressWarnings("VolatileArrayField") // The array is replaced, never written to.
    private volatile Program[] list;

    private Program current;

    Programs(Engine engine, Patch first, List<Patch> patches) {
        this.engine = engine;
        list = patches.stream()
                .map(patch -> new Program(patch, engine.prepare(patch)))
                .toArray(Program[]::new);
        current = new Program(first, engine.prepare(first));
    }

    public Program[] list() {
        return list;
    }

    public void setList(Program[] programs) {
        list = programs;
    }

    public Program current() {
        return current;
    }

    public void load(Program program) {
        engine.load(program.prepared());
        current = program;
    }

    /** Says that what is playing has been saved as this. */
    public void adopt(Program saved) {
        current = saved;
    }

    void change(int number) {
        Program[] programs = list;
        if (number < programs.length) {
            load(programs[number]);
        }
    }

    void step(int steps) {
        if (list.length > 0) {
            load(current.stepped(list, steps));
        }
    }
}
