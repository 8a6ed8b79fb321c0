package pluckbox.dsp;

import java.util.List;
import java.util.stream.Stream;
import pluckbox.dsp.internal.control.BodyControl;
import pluckbox.dsp.internal.control.Hands;
import pluckbox.dsp.internal.control.MemoryPlan;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.control.Voices;
import pluckbox.dsp.internal.fixed.FixedPath;
import pluckbox.dsp.internal.reference.ReferencePath;
import pluckbox.dsp.internal.signal.ColourCoefficients;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;

/**
 * The synthesizer: plucks into strings, strings into one body, the body into a limiter.
 *
 * <p>One thread owns an engine. Apart from the constructor and {@link #prepare}, no method allocates, locks or
 * blocks, and so none throws for a value out of range: it takes the nearest legal one, and channels count from 0,
 * modulo 16. A note starts on the next frame rendered. The output depends on the frame at which each call is made,
 * never on how rendering is cut into blocks.
 */
public final class Engine {
    private final int rateHz;
    private final MemoryPlan plan;
    private final SmoothedParameters parameters;
    private final SignalPath path;
    private final Voices voices;
    private final BodyControl bodyControl;
    private final Hands hands;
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
        plan = MemoryPlan.fit(rateHz, settings.voices(), settings.memoryBytes(), patches);
        parameters = new SmoothedParameters(rateHz);
        path = settings.isReference()
                ? new ReferencePath(rateHz, plan.voices() * plan.strands(), plan.delaySamples())
                : new FixedPath(rateHz, plan.voices() * plan.strands(), plan.delaySamples());

        bodyControl = new BodyControl(rateHz, parameters, path);
        loaded = prepare(first);
        voices = new Voices(plan, parameters, path, loaded.instrument);
        hands = new Hands(rateHz, voices, bodyControl, parameters, settings.keys(), loaded.instrument);
        parameters.set(Parameter.TUNING, first.get(Parameter.TUNING));
        load(loaded);
    }

    /**
     * Fits a patch to this engine. It allocates, and may be called from any thread.
     *
     * @throws IllegalArgumentException if the patch's filters do not fit the memory budget
     */
    public PreparedPatch prepare(Patch next) {
        ColourCoefficients colour = new ColourCoefficients(next.body().colour(), next.tone(), rateHz);
        return new PreparedPatch(plan.fit(next, colour.bytes()), path.newColour(colour));
    }

    /** Changes to a patch that this engine has prepared. Ringing notes ring on, and the tuning stays. */
    public void load(PreparedPatch prepared) {
        loaded = prepared;
        parameters.setAll(patch());
        hands.setInstrument(prepared.instrument);
        bodyControl.setBody(prepared.instrument, prepared.colour);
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
        return parameters.target(parameter);
    }

    /**
     * Plucks a note, or plucks it again if it still rings on this channel. Notes outside 21 to 108 are moved into
     * that range by octaves. A velocity of 0 is a note-off.
     */
    public void noteOn(int channel, int note, int velocity) {
        if (velocity <= 0) {
            noteOff(channel, note);
            return;
        }
        hands.press(channel, note, Math.min(velocity, 127));
    }

    /** Lowers the damper on a note. */
    public void noteOff(int channel, int note) {
        hands.lift(channel, note);
    }

    /** Fades a channel's notes within milliseconds, and the body too if no other note sounds. */
    public void silence(int channel) {
        hands.silence(channel);
        if (voices.sounding() == 0) {
            bodyControl.mute();
        }
    }

    /** Bends a channel's notes, ringing and future. */
    public void setBend(int channel, double semitones) {
        hands.channel(channel).setBend(semitones);
    }

    /** Under a memory budget, makes a channel's future notes keep room to bend down as far as this. */
    public void setLowestBend(int channel, double semitones) {
        hands.channel(channel).setLowestBend(semitones);
    }

    /** Sets a channel's vibrato as a multiple of {@link Parameter#VIBRATO_DEPTH}. */
    public void setVibrato(int channel, double amount) {
        hands.channel(channel).setVibrato(amount);
    }

    /**
     * Sets what MPE gives each note. Pressure, from 0 to 1, swells and sustains it; timbre, from 0 to 1 with 0.5 as
     * neutral, brightens it. On a channel that is {@code perNote}, a released note no longer follows these or the bend.
     */
    public void setExpression(int channel, boolean perNote, double pressure, double timbre) {
        hands.channel(channel).setExpression(perNote, pressure, timbre);
    }

    /** Sets a channel's gain, from 0 to 2. */
    public void setGain(int channel, double gain) {
        hands.channel(channel).setGain(gain);
    }

    /** Renders frames of left and right samples, with full scale at 2^31, from index {@code 2 * firstFrame} on. */
    public void render(int[] stereo, int firstFrame, int frames) {
        int done = 0;
        while (done < frames) {
            int run = Math.min(frames - done, Ramp.TICK_FRAMES - phase);
            voices.render(phase, run);
            bodyControl.render(phase, stereo, firstFrame + done, run);
            done += run;
            phase += run;
            if (phase == Ramp.TICK_FRAMES) {
                phase = 0;
                boolean moved = parameters.tick();
                bodyControl.tick(voices.tick(moved), moved);
            }
        }
    }

    /** The number of notes now sounding. */
    public int soundingVoices() {
        return voices.sounding();
    }

    /** Whether the output is exactly zero until the next note. */
    public boolean isSilent() {
        return bodyControl.isAtRest();
    }

    /** The bytes of delay lines, tables and filter state in use by the fixed-point path. */
    public long memoryBytes() {
        return plan.bytesWithoutTables() + loaded.bytes;
    }

    /** What the engine chose to fit its memory budget. */
    public MemoryPlan memoryPlan() {
        return plan;
    }
}
