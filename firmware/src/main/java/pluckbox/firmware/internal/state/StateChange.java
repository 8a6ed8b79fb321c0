package pluckbox.firmware.internal.state;

import java.util.Optional;
import pluckbox.config.internal.state.LastState;
import pluckbox.config.internal.text.Names;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.audio.Reconfiguration;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.midi.Program;
import pluckbox.firmware.internal.midi.SoundSnapshot;
import pluckbox.firmware.internal.play.Sound;

/** What a reload will do to the player's state. Working it out changes nothing, so the reload can still be refused. */
public final class StateChange {
    private final StateSetup old;
    private final StateSetup next;
    private final Optional<StoredState> otherFolder;

    StateChange(StateSetup old, StateSetup next, Faults faults) {
        this.old = old;
        this.next = next;
        // While the configuration was broken, the folder's last sound was left unused.
        if (old.broken()) {
            otherFolder = Optional.of(StoredState.forStart(next, faults));
        } else if (old.folder().isSameAs(next.folder())) {
            otherFolder = Optional.empty();
        } else {
            otherFolder = Optional.of(StoredState.forSwitch(next, faults));
        }
    }

    StateSetup next() {
        return next;
    }

    Optional<StoredState> otherFolder() {
        return otherFolder;
    }

    private Optional<StoredState> restored() {
        return otherFolder.filter(stored -> stored.last.isPresent() || old.broken());
    }

    /** The sound to change to: another folder's last one, or another configured preset. If empty, the sound stays. */
    public Optional<Patch> sound() {
        boolean samePreset = Names.normal(old.first().name())
                .equals(Names.normal(next.first().name()));
        return restored().map(StoredState::sound).or(() -> samePreset ? Optional.empty() : Optional.of(next.first()));
    }

    Reconfiguration reconfiguration(Sound settings, Optional<Program> sound, SoundSnapshot outgoing) {
        Reconfiguration change = new Reconfiguration(settings, outgoing);
        otherFolder.ifPresent(stored -> change.setList(stored.library.list()));
        change.setBox(LastState.boxChanges(old.first(), next.first()));
        if (restored().isPresent()) {
            change.restore(
                    sound.orElseThrow(),
                    restored().orElseThrow().learned(),
                    restored().orElseThrow().keyPitches());
        } else {
            sound.ifPresent(change::load);
        }
        return change;
    }
}
