package pluckbox.firmware.internal.play;

import java.util.List;
import java.util.Optional;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.settings.ChannelSet;
import pluckbox.config.internal.settings.MemorySize;
import pluckbox.config.internal.settings.MidiSettings;
import pluckbox.config.internal.sound.ToneFile;
import pluckbox.dsp.Engine;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.border.Lanes;
import pluckbox.dsp.internal.border.MemoryReport;
import pluckbox.firmware.internal.midi.MidiDispatcher;

/** All that decides how the instrument sounds and listens, gathered from the configuration and the command line. */
public record Sound(
        EngineSettings settings,
        int blockFrames,
        Patch patch,
        List<Patch> programs,
        ChannelSet channels,
        MidiSettings midi) {
    /** A tone that was given as an impulse response is fitted at the rate that it will play at. */
    public Sound {
        patch = ToneFile.fittedAt(settings.rateHz(), patch);
        programs = programs.stream()
                .map(program -> ToneFile.fittedAt(settings.rateHz(), program))
                .toList();
    }

    public Sound(EngineSettings settings, int blockFrames, Patch patch, List<Patch> programs, ChannelSet channels) {
        this(settings, blockFrames, patch, programs, channels, MidiSettings.DEFAULT);
    }

    /**
     * Builds an engine, and the MIDI handling that plays it.
     *
     * @throws BadInputException if the memory budget is too small
     */
    public MidiDispatcher newDispatcher() {
        MidiDispatcher dispatcher = new MidiDispatcher(newEngine(programs), channels, midi, patch, programs);
        dispatcher.setInputPresent(settings.hasInput());
        return dispatcher;
    }

    /**
     * Builds an engine whose memory budget keeps room for any of {@code others}.
     *
     * @throws BadInputException if the memory budget is too small
     */
    public Engine newEngine(List<Patch> others) {
        try {
            return new Engine(settings, patch, others.toArray(Patch[]::new));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "a memory budget of " + settings.memoryBytes() + " bytes is too small: " + e.getMessage(), e);
        }
    }

    public Sound with(EngineSettings other) {
        return new Sound(other, blockFrames, patch, programs, channels, midi);
    }

    public Sound with(Patch other) {
        return new Sound(settings, blockFrames, other, programs, channels, midi);
    }

    public String kernelName() {
        Lanes lanes = settings.lanes();
        return lanes == null ? "scalar" : lanes.name();
    }

    public int rateHz() {
        return settings.rateHz();
    }

    /** Says what an engine chose in order to fit the memory budget, if there is one. */
    public Optional<String> memoryReport(Engine engine) {
        if (settings.memoryBytes() == MemorySize.UNLIMITED) {
            return Optional.empty();
        }
        MemoryReport plan = engine.memoryReport(patch);
        StringBuilder report = new StringBuilder("memory: " + engine.memoryBytes() + " of " + settings.memoryBytes()
                + " bytes hold " + plan.voices() + (plan.voices() == 1 ? " voice" : " voices"));
        if (plan.lowestNoteOfAllVoices() > plan.lowestNote()) {
            report.append(" from note ").append(plan.lowestNoteOfAllVoices());
            report.append(" up, and fewer down to note ").append(plan.lowestNote());
        } else {
            report.append(" from note ").append(plan.lowestNote()).append(" up");
        }
        plan.sacrifices().forEach(clause -> report.append("; ").append(clause));
        return Optional.of(report.toString());
    }
}
