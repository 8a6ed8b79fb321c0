package pluckbox.firmware.internal.daemon;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import pluckbox.config.internal.board.Board;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.config.internal.settings.MemorySize;
import pluckbox.config.internal.settings.WebAddress;
import pluckbox.config.internal.state.LastState;
import pluckbox.config.internal.state.StateFolder;
import pluckbox.config.internal.text.Names;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.firmware.internal.audio.Destination;
import pluckbox.firmware.internal.audio.Playback;
import pluckbox.firmware.internal.play.Sound;
import pluckbox.hal.internal.audio.AudioInput;
import pluckbox.hal.internal.audio.SoundCards;

/**
 * All that one reading of the configuration, the command line and the state folder has decided.
 *
 * @param sound with the configured preset, which {@code start} may overrule
 * @param inputDevice a card, {@code auto} or {@code none}
 * @param broken why this is the factory's setup and not the user's, if it is
 */
public record Setup(
        Configuration configuration,
        Sound sound,
        LastState start,
        StateFolder state,
        Board board,
        Playback.Settings audio,
        String inputDevice,
        List<Path> midiPorts,
        Optional<WebAddress> web,
        Path socket,
        Optional<String> broken) {
    public Setup startingFrom(LastState other) {
        return new Setup(configuration, sound, other, state, board, audio, inputDevice, midiPorts, web, socket, broken);
    }

    double configuredHz() {
        return sound.patch().get(Parameter.TUNING);
    }

    /** Whether the input is opened at the start, and not only once a sound needs it. */
    boolean expectsInput() {
        return Names.normal(inputDevice).equals(Configuration.AUTO)
                ? board.dac().hasInput() && !board.simulated() && Destination.isCard(audio.device())
                : allowsInput();
    }

    private boolean allowsInput() {
        return !Names.normal(inputDevice).equals("none");
    }

    /** What is played first. Under a memory budget, an input that is not asked for gets no room. */
    public Sound firstSound() {
        Patch patch = start.patch().with(Parameter.TUNING, start.tuningHz().orElse(configuredHz()));
        boolean room = sound.settings().memoryBytes() == MemorySize.UNLIMITED
                || expectsInput()
                || patch.get(Parameter.INPUT_MODE) > 0;
        return sound.with(patch).with(sound.settings().withInput(allowsInput() && room));
    }

    AudioInput openInput() throws IOException {
        String device = Names.normal(inputDevice).equals(Configuration.AUTO) ? audio.device() : inputDevice.strip();
        if (!allowsInput() || !Destination.isCard(device)) {
            throw new IOException("there is none; name a card with --input, or under [input]");
        }
        if (!firstSound().settings().hasInput()) {
            throw new IOException(
                    "the memory budget has kept no room for it; name its card with --input, or under [input]");
        }
        return SoundCards.ofSystem().openInput(device, audio.rateHz(), audio.bufferFrames());
    }
}
