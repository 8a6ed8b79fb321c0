package pluckbox.firmware.internal.play;

import java.util.List;
import java.util.Optional;
import pluckbox.config.BadInputException;
import pluckbox.config.internal.ChannelSet;
import pluckbox.config.internal.MemorySize;
import pluckbox.dsp.Engine;
import pluckbox.dsp.EngineSettings;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.control.MemoryPlan;
import pluckbox.dsp.internal.control.Voices;

/** All that decides how the instrument sounds and listens, gathered from the configuration and the command line. */
public record Sound(EngineSettings settings, int blockFrames, Patch patch, List<Patch> programs, ChannelSet channels) {
    /**
     * Builds an engine, and the MIDI handling that plays it.
     *
     * @throws BadInputException if the memory budget is too small
     */
    public Performance newPerformance() {
        try {
            return new Performance(
                    new Engine(settings, patch, programs.toArray(Patch[]::new)), channels, patch, programs);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "a memory budget of " + settings.memoryBytes() + " bytes is too small: " + e.getMessage(), e);
        }
    }

    public Sound with(EngineSettings other) {
        return new Sound(other, blockFrames, patch, programs, channels);
    }

    public Sound with(Patch other) {
        return new Sound(settings, blockFrames, other, programs, channels);
    }

    public String kernelName() {
        return settings.lanes() == null ? "scalar" : "vector";
    }

    public int rateHz() {
        return settings.rateHz();
    }

    /** Says what an engine chose in order to fit the memory budget, if there is one. */
    public Optional<String> memoryReport(Engine engine) {
        if (settings.memoryBytes() == MemorySize.UNLIMITED) {
            return Optional.empty();
        }
        MemoryPlan plan = engine.memoryPlan();
        StringBuilder report = new StringBuilder("memory: " + engine.memoryBytes() + " of " + settings.memoryBytes()
                + " bytes hold " + plan.voices() + (plan.voices() == 1 ? " voice" : " voices"));
        if (plan.lowestNoteOfAllVoices() > plan.lowestNote()) {
            report.append(" from note ").append(plan.lowestNoteOfAllVoices());
            report.append(" up, and fewer down to note ").append(plan.lowestNote());
        } else {
            report.append(" from note ").append(plan.lowestNote()).append(" up");
        }
        if (plan.lowestNote() > Voices.LOWEST_NOTE) {
            report.append("; lower notes are raised by octaves");
        }
        if (!plan.keepsBendRoom()) {
            report.append("; notes have no room to bend down");
        }
        if (!plan.effects().phaser()) {
            report.append("; the phaser is left out");
        }
        if (plan.thins(patch)) {
            report.append("; each note has one loop in place of two");
        }
        if (patch.morph().isPresent() && engine.patch().morph().isEmpty()) {
            report.append("; the second body is left out");
        }
        long whole = patch.body().atRate(rateHz()).tableBytes();
        long kept = engine.patch().body().tableBytes();
        if (kept < whole) {
            report.append("; tables are cut from " + whole + " to " + kept + " bytes");
        }
        return Optional.of(report.toString());
    }
}
