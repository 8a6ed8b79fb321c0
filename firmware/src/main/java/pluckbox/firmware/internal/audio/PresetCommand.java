package pluckbox.firmware.internal.audio;

import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.midi.ProgramSlot;
import pluckbox.firmware.internal.midi.Programs;
import pluckbox.firmware.internal.midi.SaveRequest;

/** A command about presets that carries more than numbers. It is made by the sender, and run on the audio thread. */
public sealed interface PresetCommand {
    /** Returns false if it has to be tried again; see {@link Programs}. */
    boolean run(Programs programs);

    /** Loads a preset. */
    record Load(ProgramSlot slot) implements PresetCommand {
        @Override
        public boolean run(Programs programs) {
            return programs.load(slot);
        }
    }

    /** Queues the sound for saving. */
    record Save(SaveRequest request) implements PresetCommand {
        @Override
        public boolean run(Programs programs) {
            return programs.save(request);
        }
    }

    /** Gives the sound back the name that it had before a save, unless it has changed again since. */
    record SaveFailed(ProgramSlot target, ProgramSlot before) implements PresetCommand {
        @Override
        @SuppressWarnings("ReferenceEquality") // Slots are compared by identity.
        public boolean run(Programs programs) {
            if (programs.current() == target) {
                programs.relabel(before);
            }
            return true;
        }
    }

    /** Attaches the sound to the slot that its preset now has, after a rename or a first save. */
    record Renamed(String oldKey, ProgramSlot slot) implements PresetCommand {
        @Override
        public boolean run(Programs programs) {
            if (programs.current().key().equals(oldKey)) {
                programs.relabel(slot);
            }
            return true;
        }
    }

    /** See {@link Programs#refresh}. */
    record Replaced(ProgramSlot slot, Patch before) implements PresetCommand {
        @Override
        public boolean run(Programs programs) {
            return programs.refresh(slot, before);
        }
    }
}
