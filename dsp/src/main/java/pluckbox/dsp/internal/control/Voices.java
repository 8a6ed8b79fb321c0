package pluckbox.dsp.internal.control;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.signal.Ramp;
import pluckbox.dsp.internal.signal.SignalPath;
import pluckbox.dsp.internal.signal.StealFade;

/** Gives notes their voices and delay memory, and steals the least missed when either runs out. */
public final class Voices {
    public static final int LOWEST_NOTE = 21;
    public static final int HIGHEST_NOTE = 108;

    private static final int CHANNELS = 16;

    private final Channel[] channels = new Channel[CHANNELS];
    private final Voice[] voices;
    private final MemoryPlan plan;
    private final DelayPool pool;
    private final SignalPath path;
    private final Pick pick;
    private final int fadeFrames;
    private int sounding;

    public Voices(MemoryPlan plan, SmoothedParameters parameters, SignalPath path) {
        this.plan = plan;
        this.path = path;
        Arrays.setAll(channels, i -> new Channel());
        voices = new Voice[plan.voices()];
        Arrays.setAll(voices, i -> new Voice(i, plan.rateHz(), parameters, channels[0]));
        pool = new DelayPool(plan.slots(), plan.slotSamples());
        pick = new Pick(plan.rateHz(), parameters);
        fadeFrames = StealFade.frames(plan.rateHz());
    }

    public Channel channel(int number) {
        return channels[number & (CHANNELS - 1)];
    }

    public int sounding() {
        return sounding;
    }

    public void pluck(int channelNumber, int key, int velocity, Body body, int phase) {
        Channel channel = channel(channelNumber);
        Voice voice = find(channel, key);
        if (voice == null) {
            start(channel, key, phase).pluck(pick, body, velocity);
            return;
        }
        int boostBits = voice.string.boostBits;
        voice.pluck(pick, body, velocity);
        if (voice.string.boostBits < boostBits) {
            path.lowerBoost(voice.index, voice.string, boostBits - voice.string.boostBits);
        }
    }

    public void release(int channelNumber, int key) {
        Voice voice = find(channel(channelNumber), key);
        if (voice != null) {
            voice.release();
        }
    }

    public void silence(int channelNumber, int phase) {
        for (Voice voice : voices) {
            if (voice.isOn(channel(channelNumber))) {
                fadeOut(voice, phase);
            }
        }
    }

    public void render(int phase, int frames) {
        for (Voice voice : voices) {
            if (voice.isSounding()) {
                path.addString(voice.index, voice.string, phase, frames);
                voice.string.advance(frames);
            }
        }
    }

    /** Runs a control tick, and returns the sum of the voices' levels. */
    public double tick(boolean parametersMoved) {
        double level = 0;
        for (Voice voice : voices) {
            if (voice.isSounding()) {
                level += voice.level();
                if (!voice.tick(parametersMoved)) {
                    stop(voice);
                }
            }
        }
        return level;
    }

    private @Nullable Voice find(Channel channel, int key) {
        for (Voice voice : voices) {
            if (voice.plays(channel, key)) {
                return voice;
            }
        }
        return null;
    }

    private Voice start(Channel channel, int key, int phase) {
        int note = playable(key, channel.bendSemitones);
        int slots = plan.slotsFor(note + Math.min(channel.bendSemitones, channel.lowestBendSemitones));
        if (sounding == voices.length) {
            fadeOut(leastMissed(), phase);
        }
        int first = pool.cheapestRun(slots);
        for (int slot = first; slot < first + slots; slot++) {
            Voice owner = pool.owner(slot);
            if (owner != null) {
                fadeOut(owner, phase);
            }
        }
        Voice voice = leastMissed();
        pool.claim(voice, first, slots);
        voice.start(channel, key, note);
        path.clearString(voice.index, voice.string);
        sounding++;
        return voice;
    }

    /** Moves a note by octaves into the range of the instrument, and of the delay memory that there is. */
    private int playable(int key, double bendSemitones) {
        int note = Math.max(0, Math.min(127, key));
        while (note > HIGHEST_NOTE) {
            note -= 12;
        }
        while (note < LOWEST_NOTE || (note + 12 <= HIGHEST_NOTE && !plan.holds(note + bendSemitones))) {
            note += 12;
        }
        return note;
    }

    /** An idle voice if there is one. */
    private Voice leastMissed() {
        Voice least = voices[0];
        for (Voice voice : voices) {
            if (!voice.isSounding()) {
                return voice;
            }
            if (voice.worth() < least.worth()) {
                least = voice;
            }
        }
        return least;
    }

    private void fadeOut(Voice voice, int phase) {
        voice.string.freeze(phase);
        for (int ahead = 0; ahead < fadeFrames; ahead += Ramp.TICK_FRAMES) {
            path.addFadingString(voice.index, voice.string, ahead, Ramp.TICK_FRAMES);
            voice.string.advance(Ramp.TICK_FRAMES);
        }
        stop(voice);
    }

    private void stop(Voice voice) {
        voice.stop();
        pool.free(voice);
        sounding--;
    }
}
