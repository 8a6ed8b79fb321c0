package pluckbox.firmware.internal.state;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.file.InputFile;
import pluckbox.firmware.internal.audio.Mailbox;
import pluckbox.firmware.internal.audio.PresetCommand;
import pluckbox.firmware.internal.fault.Faults;
import pluckbox.firmware.internal.midi.Program;
import pluckbox.firmware.internal.midi.ProgramSlot;
import pluckbox.firmware.internal.midi.SaveQueue;
import pluckbox.firmware.internal.midi.SaveRequest;
import pluckbox.firmware.internal.midi.SoundSnapshot;

/** Stores the sounds that the audio thread has queued for saving. {@link PlayerState} serialises the calls. */
final class PresetSaver {
    private static final String PART = "saving";

    private final Mailbox mailbox;
    private final Faults faults;

    /** The factory sound that plays because the configuration is broken, if it is. */
    private final @Nullable ProgramSlot fallback;

    PresetSaver(Mailbox mailbox, @Nullable ProgramSlot fallback, Faults faults) {
        this.mailbox = mailbox;
        this.fallback = fallback;
        this.faults = faults;
    }

    /** Stores one sound, tells its client, and returns its name. A failure is a fault until a save succeeds. */
    Optional<String> store(SaveQueue.Entry entry, PresetLibrary library) {
        SaveRequest request = entry.request;
        ProgramSlot target = entry.target();
        Exception failure = null;
        try {
            mailbox.send(new PresetCommand.Renamed(target.key(), write(entry.sound, target.name(), library)));
            faults.clear(PART);
        } catch (IOException | RuntimeException e) {
            failure = e;
            mailbox.send(new PresetCommand.SaveFailed(target, entry.sound.slot));
            // A client that asked for something impossible is told so itself.
            if (request == null || !(e instanceof BadInputException)) {
                faults.replace(PART, e.getMessage());
            }
        }
        if (request != null) {
            request.finish(failure);
        }
        return failure == null ? Optional.of(target.name()) : Optional.empty();
    }

    @SuppressWarnings("ReferenceEquality") // The fallback is one slot.
    private ProgramSlot write(SoundSnapshot sound, String typed, PresetLibrary library) throws IOException {
        String name = library.find(typed).map(ProgramSlot::name).orElse(typed);
        if (sound.slot == fallback && library.isSaved(name)) {
            throw new BadInputException("the factory sound is playing because the configuration is broken, and must not"
                    + " replace your " + name + "; save it under another name");
        }
        try {
            return library.save(Program.prepare(
                    sound.patch().withName(name), mailbox.programs().engine()));
        } catch (IOException e) {
            throw new IOException(name + " was not saved in " + library.folder().path() + ": " + InputFile.cause(e), e);
        }
    }
}
