package pluckbox.dsp;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.border.EngineCommand;
import pluckbox.dsp.internal.border.EngineStatus;
import pluckbox.dsp.internal.border.MemoryReport;
import pluckbox.dsp.internal.border.PlayingControls;
import pluckbox.dsp.internal.control.Metronome;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.effect.EffectContext;
import pluckbox.dsp.internal.fixed.FixedPath;
import pluckbox.dsp.internal.input.BodyTaps;
import pluckbox.dsp.internal.input.InputControl;
import pluckbox.dsp.internal.output.Bypass;
import pluckbox.dsp.internal.output.OutputControl;
import pluckbox.dsp.internal.playing.Chord;
import pluckbox.dsp.internal.playing.EngineControls;
import pluckbox.dsp.internal.playing.KeyPitches;
import pluckbox.dsp.internal.playing.NoteRouter;
import pluckbox.dsp.internal.playing.Strummer;
import pluckbox.dsp.internal.reference.ReferencePath;
import pluckbox.dsp.internal.signal.BodyFilterCoefficients;
import pluckbox.dsp.internal.signal.InputPatch;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.sympathy.InputStrings;
import pluckbox.dsp.internal.sympathy.OpenStrings;
import pluckbox.dsp.internal.voice.MemoryPlan;
import pluckbox.dsp.internal.voice.OptionalStages;
import pluckbox.dsp.internal.voice.Voices;

/**
 * The synthesizer: plucks into strings, strings into one body, the body into a phaser and a limiter.
 *
 * <p>One thread owns an engine. Apart from the constructor and {@link #prepare}, no method allocates, locks or
 * blocks, and so none throws for a value out of range: it takes the nearest legal one, and channels count from 0,
 * modulo 16. A note starts on the next frame rendered. The output depends on the frame at which each call is made,
 * never on how rendering is cut into blocks.
 */
public final class Engine {
    private final int rateHz;
    private final MemoryPlan plan;
    private final long bytesWithoutTables;
    private final SmoothedParameters parameters;
    private final SignalPath path;
    private final Voices voices;
    private final OutputControl outputControl;
    private final NoteRouter router;
    private final Bypass bypass;
    private final Metronome metronome;
    private final Strummer strummer;
    private final PlayingControls controls;
    private final @Nullable InputControl input;
    private final @Nullable OpenStrings openStrings;
    private PreparedPatch loaded;

    /** Frames rendered since the last control tick. */
    private int phase;

    /**
     * Builds an engine that plays {@code first}.
     *
     * @param others patches that may be loaded later; a memory budget keeps room for the largest of their tables
     * @throws IllegalArgumentException if the memory budget cannot hold one voice
     */
    public Engine(EngineSettings settings, Patch first, Patch... others) {
        List<Patch> patches = Stream.concat(Stream.of(first), Stream.of(others)).toList();
        rateHz = settings.rateHz();
        OptionalStages stages = OptionalStages.choose(settings.memoryBytes(), first, settings.hasInput());
        plan = MemoryPlan.fit(rateHz, settings.voices(), settings.memoryBytes(), patches, stages);
        bytesWithoutTables = plan.bytesWithoutTables();
        parameters = new SmoothedParameters(rateHz);
        int strings = plan.voices() * plan.loops() + stages.strings();
        int delaySamples = plan.delaySamples() + stages.delaySamples(rateHz);
        path = settings.isReference()
                ? new ReferencePath(rateHz, delaySamples)
                : new FixedPath(rateHz, strings, delaySamples, stages.input(), settings.lanes());
        metronome = new Metronome(rateHz, parameters);
        outputControl = new OutputControl(
                rateHz,
                parameters,
                path,
                stages.newEffects(new EffectContext(rateHz, parameters, metronome), settings.isReference()));
        if (plan.wood()) {
            outputControl.addWood();
        }
        loaded = prepare(first);
        voices = new Voices(plan, parameters, path, loaded.instrument);
        router = new NoteRouter(rateHz, voices, outputControl, parameters, settings.keys(), loaded.instrument);
        openStrings = stages.openStrings()
                ? new OpenStrings(rateHz, parameters, path, router, voices, loaded.instrument)
                : null;
        Chord chord = new Chord(parameters);
        strummer = new Strummer(rateHz, parameters, metronome, router, chord);
        bypass = new Bypass(rateHz, parameters);
        controls = new EngineControls(rateHz, parameters, router, voices, metronome, bypass);
        input = stages.input()
                ? new InputControl(
                        rateHz,
                        parameters,
                        path,
                        outputControl,
                        bypass,
                        new InputStrings(plan, parameters, path, router, chord, loaded.instrument))
                : null;
        for (Parameter parameter : Parameter.values()) {
            parameters.set(parameter, first.get(parameter));
        }
        parameters.settle();
        load(loaded);
        bypass.jump();
        if (input != null) {
            input.jump();
        }
    }

    /**
     * Fits a patch to this engine. It allocates, and may be called from any thread.
     *
     * @throws IllegalArgumentException if the patch's filters do not fit the memory budget
     */
    public PreparedPatch prepare(Patch patch) {
        Patch next = plan.withAffordableBloom(patch);
        BodyFilterCoefficients bodyFilter =
                new BodyFilterCoefficients(next.body().bodyFilter(), next.tone(), rateHz);
        if (!plan.stages().input()) {
            return new PreparedPatch(plan.fit(next, bodyFilter.bytes()), path.newBodyFilter(bodyFilter), null);
        }
        BodyFilterCoefficients tone = new BodyFilterCoefficients(BodyFilter.NONE, next.tone(), rateHz);
        Patch fitted = plan.fit(next, bodyFilter.bytes() + tone.bytes());
        return new PreparedPatch(
                fitted,
                path.newBodyFilter(bodyFilter),
                new InputPatch(
                        BodyTaps.of(fitted.body()),
                        fitted.morph().map(BodyTaps::of).orElse(new int[0]),
                        path.newBodyFilter(tone)));
    }

    /** Changes to a patch that this engine has prepared. Ringing notes keep their decay. */
    public void load(PreparedPatch prepared) {
        loaded.instrument.setLoaded(false, parameters);
        loaded = prepared;
        loaded.instrument.setLoaded(true, parameters);
        parameters.setAll(patch());
        if (input != null) {
            input.setPatch(prepared.input, prepared.instrument);
        }
        if (openStrings != null) {
            openStrings.setInstrument(prepared.instrument);
        }
        router.setInstrument(prepared.instrument);
        outputControl.setBody(prepared.instrument, prepared.bodyFilter);
    }

    /** The patch last loaded, without the changes made since by {@link #set}. */
    public Patch patch() {
        return loaded.patch();
    }

    /** Moves a parameter smoothly to a value. */
    public void set(Parameter parameter, double value) {
        parameters.set(parameter, value);
    }

    /** The value last set or loaded. */
    public double get(Parameter parameter) {
        return parameters.chosen(parameter);
    }

    /**
     * Plucks a note, which first stops it if it still rings on this channel. Notes outside 21 to 108 are moved into
     * that range by octaves. A velocity of 0 is a note-off.
     */
    public void noteOn(int channel, int note, int velocity) {
        if (velocity <= 0) {
            noteOff(channel, note);
            return;
        }
        if (strummer.key(channel, note, Math.min(velocity, 127))) {
            router.press(channel, note, Math.min(velocity, 127));
        }
    }

    /** Lowers the damper on a note. */
    public void noteOff(int channel, int note) {
        strummer.key(channel, note, 0);
        router.lift(channel, note);
    }

    /** Fades a channel's notes within milliseconds, and the body too if no other note sounds. */
    public void silence(int channel) {
        strummer.silence(channel);
        router.silence(channel);
        if (voices.sounding() == 0) {
            outputControl.mute();
            if (openStrings != null) {
                openStrings.silence();
            }
        }
    }

    /** Tunes the keys anew. Notes that ring keep their pitch. */
    public void setKeys(KeyPitches keys) {
        router.setPitches(keys);
    }

    /** Bends a channel's notes, ringing and future. */
    public void setBend(int channel, double semitones) {
        router.channel(channel).setBend(semitones);
    }

    /** Under a memory budget, makes a channel's future notes keep room to bend down as far as this. */
    public void setLowestBend(int channel, double semitones) {
        router.channel(channel).setLowestBend(semitones);
    }

    /** Sets a channel's vibrato as a multiple of {@link Parameter#VIBRATO_DEPTH}. */
    public void setVibrato(int channel, double amount) {
        router.channel(channel).setVibrato(amount);
    }

    /**
     * Sets what MPE gives each note. Pressure, from 0 to 1, swells and sustains it; timbre, from 0 to 1 with 0.5 as
     * neutral, brightens it. On a channel that is {@code perNote}, a released note no longer follows these or the bend.
     */
    public void setExpression(int channel, boolean perNote, double pressure, double timbre) {
        router.channel(channel).setExpression(perNote, pressure, timbre);
    }

    /** Sets a channel's gain, from 0 to 2. */
    public void setGain(int channel, double gain) {
        router.channel(channel).setGain(gain);
    }

    /** Renders frames of left and right samples, with full scale at 2^31, from index {@code 2 * firstFrame} on. */
    public void render(int[] stereo, int firstFrame, int frames) {
        render(null, stereo, firstFrame, frames);
    }

    /**
     * Renders with an audio input, which is laid out like the output but is another array. An engine that was built
     * without {@link EngineSettings#withInput} only passes it in bypass.
     */
    public void render(int @Nullable [] stereoInput, int[] stereo, int firstFrame, int frames) {
        int done = 0;
        while (done < frames) {
            int run = strummer.play(
                    Math.min(Math.min(frames - done, plan.stages().runFrames()), Ramp.TICK_FRAMES - phase));
            if (input != null) {
                input.render(stereoInput, firstFrame + done, phase, run);
            }
            voices.excite(phase, run);
            if (!outputControl.isAtRest()) {
                path.runStrings(phase, run);
                if (openStrings != null) {
                    openStrings.render(phase, run);
                }
            }
            outputControl.render(phase, stereo, firstFrame + done, run);
            bypass.apply(stereoInput, stereo, firstFrame + done, phase, run);
            strummer.advance(run);
            done += run;
            phase += run;
            if (phase == Ramp.TICK_FRAMES) {
                phase = 0;
                tick();
            }
        }
    }

    private void tick() {
        boolean moved = parameters.tick();
        if (bypass.isWanted()) {
            strummer.stop();
        }
        if (bypass.hasCutTails() && bypass.isWanted()) {
            voices.stopAll();
            if (openStrings != null) {
                openStrings.stop();
            }
            outputControl.rest();
        }
        bypass.tick();
        double inputLevel = input == null ? 0 : input.tick(parameters.haveLossesMoved());
        double voiceLevel = voices.tick(parameters.haveLossesMoved());
        double openLevel = openStrings == null ? 0 : openStrings.tick(voiceLevel, moved);
        outputControl.tick(voiceLevel + openLevel + inputLevel, moved);
    }

    /** Carries out a command for the strum patterns. */
    public void send(EngineCommand command) {
        strummer.send(command);
    }

    /** The controls that only the firmware needs. */
    public PlayingControls controls() {
        return controls;
    }

    /** Fills in what lights and meters show. */
    public void readStatus(EngineStatus status) {
        status.inputClips = input == null ? 0 : input.clips();
        status.onBeat = metronome.isOnBeat();
        status.patternRunning = strummer.isRunning();
    }

    /** Lets no more than this many notes sound, and fades out the least audible of any beyond it. */
    public void limitVoices(int count) {
        voices.setLimit(count);
    }

    /** The most notes that may sound now. */
    public int voiceLimit() {
        return voices.limit();
    }

    /** The number of notes now sounding. */
    public int soundingVoices() {
        return voices.sounding();
    }

    /** Whether the output is exactly zero until the next note or input. */
    public boolean isSilent() {
        return outputControl.isAtRest() && !strummer.isBusy();
    }

    /** The bytes of delay lines, tables and filter state in use by the fixed-point path. */
    public long memoryBytes() {
        return bytesWithoutTables + loaded.bytes;
    }

    /** What the engine chose to fit its memory budget, and what that cost the loaded patch, which was prepared from {@code source}. It allocates. */
    public MemoryReport memoryReport(Patch source) {
        return plan.report(source, patch());
    }
}
