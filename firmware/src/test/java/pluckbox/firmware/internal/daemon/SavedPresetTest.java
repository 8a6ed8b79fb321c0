package pluckbox.firmware.internal.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pluckbox.firmware.internal.daemon.InProcessDaemon.await;
import static pluckbox.firmware.internal.daemon.InProcessDaemon.configure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pluckbox.config.Presets;
import pluckbox.dsp.Parameter;
import pluckbox.firmware.internal.midi.Programs;

/** Saving, undoing and numbering presets in a running instrument. */
@Timeout(120)
class SavedPresetTest {
    private static final String TWO = "sound.programs = ['nylon', 'plain']";

    @TempDir
    Path folder;

    private void writePreset(String path, double decay) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.writeString(folder.resolve(path), "version = 1\nbase = 'plain'\nparameters.decay = " + decay);
    }

    private double savedDecay(String name) {
        return Presets.load(folder + "/state/presets/" + name + ".toml").get(Parameter.DECAY);
    }

    @Test
    void aSavedEditOfAListedFileTakesItsSlotAfterARestart() throws IOException {
        writePreset("lead.toml", 2);
        configure(folder, "sound.programs = ['nylon', 'lead.toml']");
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.ctl("preset lead", "set decay 9", "save", "preset nylon");
        }
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            assertEquals("0 nylon,1 lead", daemon.presets());
            daemon.midi("c001");
            assertEquals("9", daemon.ctl("get decay"));
            assertEquals("2", daemon.ctl("delete lead", "get decay"));
        }
    }

    @Test
    void aSaveByMidiStoresWhatSoundedWhenItWasAskedFor() throws IOException {
        configure(folder);
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.ctl("set decay 17");
            daemon.midi("b0577f c002");
            assertEquals(
                    List.of(17.0, "steel"),
                    List.of(savedDecay("nylon"), daemon.mailbox().presetName()));
            assertFalse(Files.exists(folder.resolve("state/presets/steel.toml")));
            daemon.midi("b0147f b0577f c000 c002");
            assertEquals("30", daemon.ctl("get decay"));
        }
    }

    @Test
    void presetsKeepTheirNumbersThroughAnImmediateReloadAndADelete() throws IOException {
        configure(folder, TWO);
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.ctl("save zed", "save mid", "save abe", "reload");
            assertEquals("0 nylon,1 plain,2 zed,3 mid,4 abe", daemon.presets());
            daemon.ctl("delete mid", "save new", "preset zed", "next");
            assertEquals("abe", daemon.mailbox().presetName());
        }
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            assertEquals("0 nylon,1 plain,2 zed,4 abe,5 new", daemon.presets());
            daemon.ctl("undo mid", "move new 0", "rename zed Zed");
            assertEquals("0 new,1 nylon,2 plain,3 Zed,4 mid,5 abe", daemon.presets());
        }
    }

    @Test
    void aFailedSaveIsAFaultWithItsCauseUntilASaveSucceeds() throws IOException {
        configure(folder, TWO);
        Path obstacle =
                Files.writeString(Files.createDirectory(folder.resolve("state")).resolve("presets"), "");
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.ctl("set decay 9");
            daemon.assertRefused("save lead", "presets is not a folder");
            assertEquals(
                    List.of("nylon", "0 nylon,1 plain"),
                    List.of(daemon.mailbox().presetName(), daemon.presets()));
            // The last sound can still be written, and that must not clear the fault.
            await(() -> Files.exists(folder.resolve("state/state.toml")));
            daemon.awaitBlocks(20);
            assertTrue(daemon.ctl("status").matches("(?s).*faults: .*saving: lead was not saved.*not a folder.*"));
            Files.delete(obstacle);
            assertFalse(daemon.ctl("save lead", "status").contains("saving"));
        }
    }

    @Test
    void undoBringsBackTheVersionBeforeAndNeverDropsAnEdit() throws IOException {
        configure(folder, TWO);
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            String factory = daemon.ctl("get decay");
            daemon.assertRefused("undo", "no earlier version");
            assertEquals(factory, daemon.ctl("set decay 7", "save", "undo", "get decay"));
            assertEquals("7", daemon.ctl("undo", "get decay"));
            assertEquals("7", daemon.ctl("set decay 8", "save", "save", "undo", "get decay"));
            assertEquals("12", daemon.ctl("set decay 12", "undo nylon", "get decay"));
            assertEquals(8, savedDecay("nylon"));
        }
    }

    @Test
    void whatCannotBeDoneIsRefusedWithItsReason() throws IOException {
        writePreset("state/presets/needed.toml", 2);
        configure(folder, "sound.programs = ['nylon', 'needed']");
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.ctl("save lead");
            daemon.assertRefused("delete nylon", "not a saved preset");
            daemon.assertRefused("delete leed", "did you mean 'lead'");
            daemon.assertRefused("delete needed", "the configuration names needed");
            daemon.assertRefused("rename needed other", "the configuration names needed");
            daemon.assertRefused("rename lead NYLON", "already");
            daemon.assertRefused("rename lead ../x", "no slash");
            daemon.assertRefused("move lead 3", "from 0 to 2");
            daemon.assertRefused("undo lead", "no earlier version");
            assertEquals("0 nylon,1 needed,2 lead", daemon.presets());
        }
    }

    @Test
    void fiveHundredPresetsAreNotReadUntilNeededAndMessagesKeepTheirOrder() throws IOException {
        for (int i = 0; i < 512; i++) {
            writePreset("state/presets/p%03d.toml".formatted(i), 1 + i / 32.0);
        }
        configure(folder, TWO, "audio.rate = 44100");
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            daemon.ctl("reload");
            Programs programs = daemon.mailbox().programs();
            assertNull(programs.list()[98].preparedFor(programs.engine()));
            daemon.midi("c062");
            assertEquals("4", daemon.ctl("get decay"));
            daemon.midi("c070 b0147f b0577f");
            assertEquals(30, savedDecay("p110"));
            assertEquals("16", daemon.ctl("preset p480", "get decay"));
            daemon.assertRefused("save more", "limit of 512");
            for (int i = 0; i < 40; i++) {
                daemon.ctl("previous");
            }
            assertEquals("p440", daemon.mailbox().presetName());
            await(() -> Stream.of(programs.list())
                            .filter(slot -> slot.preparedFor(programs.engine()) != null)
                            .count()
                    <= 34);
        }
    }

    @Test
    void aReloadReadsEditedFilesAndADamagedOneIsSetAside() throws IOException {
        writePreset("state/presets/lead.toml", 2);
        Files.writeString(folder.resolve("state/presets/plain.toml"), "decay = ");
        configure(folder, TWO);
        try (InProcessDaemon daemon = new InProcessDaemon(folder)) {
            assertEquals("4", daemon.ctl("preset plain", "get decay"));
            assertEquals("decay = ", Files.readString(folder.resolve("state/presets/plain.toml.damaged")));
            assertEquals("2", daemon.ctl("preset lead", "get decay"));
            writePreset("state/presets/lead.toml", 12.5);
            writePreset("state/presets/added.toml", 3);
            assertEquals("12.5", daemon.ctl("reload", "preset lead", "get decay"));
            assertEquals("0 nylon,1 plain,2 lead,3 added", daemon.presets());
        }
    }
}
