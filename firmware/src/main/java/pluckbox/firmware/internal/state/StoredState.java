package pluckbox.firmware.internal.state;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import pluckbox.config.internal.settings.Assignment;
import pluckbox.config.internal.state.LastState;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.fault.Faults;

/** What a state folder holds, read but not yet in use. */
public final class StoredState {
    final StateSetup setup;
    final PresetLibrary library;
    final Optional<LastState> last;

    private final Patch sound;

    private StoredState(StateSetup setup, boolean starting, Faults faults) {
        this.setup = setup;
        last = setup.folder().readLast();
        library = new PresetLibrary(setup, last.map(LastState::order).orElse(List.of()), faults);
        sound = last.filter(stored -> !setup.broken())
                .map(stored -> stored.sound(setup.first()))
                .map(stored -> starting ? setup.overrides().apply(stored) : stored)
                .orElse(setup.first());
    }

    /** Reads a folder to start from, with the command line's sound on top. */
    public static StoredState forStart(StateSetup setup, Faults faults) {
        return new StoredState(setup, true, faults);
    }

    /** Reads the folder that a reload has changed to. */
    static StoredState forSwitch(StateSetup setup, Faults faults) {
        setup.folder().recover();
        return new StoredState(setup, false, faults);
    }

    /** The last sound, or else the configured preset. */
    public Patch sound() {
        return sound;
    }

    /** The code of each target's learned assignment. */
    int[] learned() {
        return Assignment.codesOf(lastOrNothing().learned());
    }

    int[] keyPitches() {
        return lastOrNothing().pitchByKey();
    }

    private LastState lastOrNothing() {
        return last.orElseGet(() -> new LastState(sound, Map.of(), List.of(), Map.of(), Map.of()));
    }
}
