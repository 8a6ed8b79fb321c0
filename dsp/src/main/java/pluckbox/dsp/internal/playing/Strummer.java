package pluckbox.dsp.internal.playing;

import pluckbox.dsp.Parameter;
import pluckbox.dsp.internal.border.EngineCommand;
import pluckbox.dsp.internal.control.Metronome;
import pluckbox.dsp.internal.control.SmoothedParameters;
import pluckbox.dsp.internal.parameter.StrumDirection;
import pluckbox.dsp.internal.parameter.StrumKeys;
import pluckbox.dsp.internal.parameter.StrumPattern;

/** Plays chords and patterns for a footswitch, or for held keys, each stroke on its own frame. */
public final class Strummer {

    private static final StrumPattern[] PATTERNS = StrumPattern.values();
    private static final int STRONG = 100;
    private static final int LIGHT = 80;
    private static final int UPSTROKE_STRINGS = 4;

    /** A pattern that keys start waits this long, so that all the keys of the chord are down. */
    private static final double GATHER_SECONDS = 0.025;

    private final SmoothedParameters parameters;
    private final Metronome metronome;
    private final Chord chord;
    private final StrumScheduler scheduler;
    private final int gatherFrames;
    private boolean down;
    private boolean running;
    private boolean lastWasDown;
    private int nextString;
    private int velocity = STRONG;
    private long nextPulse;
    private long gatheredFrame = StrumScheduler.NEVER;

    public Strummer(int rateHz, SmoothedParameters parameters, Metronome metronome, NoteRouter router, Chord chord) {
        this.parameters = parameters;
        this.metronome = metronome;
        this.chord = chord;
        scheduler = new StrumScheduler(rateHz, parameters, router, chord);
        gatherFrames = (int) (GATHER_SECONDS * rateHz);
    }

    public void send(EngineCommand command) {
        switch (command) {
            case STRUM_DOWN -> press(true);
            case STRUM_UP -> press(false);
            case TAP -> tap();
            case CLOCK_PULSE -> metronome.clockPulse();
            case CLOCK_START -> clockStart(true);
            case CLOCK_CONTINUE -> clockStart(false);
            case STOP_PATTERN -> stop();
            case MUTE_PATTERN -> mute();
        }
    }

    private void press(boolean isDown) {
        if (isDown && running && isLatched()) {
            running = false;
        } else if (isDown) {
            velocity = chord.isHeld() ? velocity : STRONG;
            start();
        }
        down = isDown;
    }

    /** Ends a pattern, and lets its notes ring. */
    public void stop() {
        running = false;
        down = false;
        gatheredFrame = StrumScheduler.NEVER;
    }

    /** Ends a pattern, and damps its notes. */
    private void mute() {
        stop();
        scheduler.dampAll();
    }

    /** Ends a pattern, damps its notes, and forgets the keys that a channel holds. */
    public void silence(int channel) {
        chord.liftAll(channel);
        mute();
    }

    private void tap() {
        metronome.tap();
        // A tap can move the time forward. The steps that it skips are dropped, or they would all play at once.
        nextPulse = Math.max(nextPulse, metronome.isClocked() ? 0 : metronome.comingPulse());
    }

    /** MIDI Start, or with {@code fromTheTop} false MIDI Continue. Either starts a latched pattern. */
    private void clockStart(boolean fromTheTop) {
        if (fromTheTop) {
            metronome.startClock();
        }
        nextPulse = fromTheTop ? 0 : metronome.comingPulse();
        running |= isLatched();
    }

    /** Takes a key press, or a release if the velocity is 0, and tells whether the key is also to be plucked. */
    public boolean key(int channel, int key, int keyVelocity) {
        boolean wasHeld = chord.isHeld();
        int keys = parameters.whole(Parameter.STRUM_KEYS);
        chord.hold(channel, key, keyVelocity > 0);
        velocity = keyVelocity > 0 ? keyVelocity : velocity;
        if (keys == StrumKeys.AUTO.ordinal() && keyVelocity > 0 && !running && gatheredFrame == StrumScheduler.NEVER) {
            gatheredFrame = metronome.frame() + gatherFrames;
        }

        if (keys != StrumKeys.PLAY.ordinal() && wasHeld && !chord.isHeld() && !isLatched()) {
            gatheredFrame = StrumScheduler.NEVER;
            scheduler.dampAll();
        }
        return keys == StrumKeys.PLAY.ordinal();
    }

    public boolean isRunning() {
        return running;
    }

    /** Whether more notes will come without another call. */
    public boolean isBusy() {
        return running || scheduler.nextFrame() != StrumScheduler.NEVER || gatheredFrame != StrumScheduler.NEVER;
    }

    /** Plays what is due on this frame, and returns the frames that may pass before the next call, up to a limit. */
    public int play(int mostFrames) {
        metronome.update();
        long now = metronome.frame();
        if (gatheredFrame <= now) {
            gatheredFrame = StrumScheduler.NEVER;
            start();
        }
        boolean keyed = chord.isHeld() && parameters.whole(Parameter.STRUM_KEYS) == StrumKeys.AUTO.ordinal();
        running &= isLatched() || (!pattern().isSingle() && (down || keyed));
        while (running && metronome.frameOf(nextStepPulse()) <= now) {
            long pulse = nextStepPulse();
            step(pulse / pattern().pulsesPerStep);
            nextPulse = pulse + 1;
        }
        while (scheduler.nextFrame() <= now) {
            scheduler.strikeNext();
        }
        long next =
                Math.min(scheduler.nextFrame(), running ? metronome.frameOf(nextStepPulse()) : StrumScheduler.NEVER);
        return (int) Math.min(mostFrames, Math.min(next, gatheredFrame) - now);
    }

    public void advance(int frames) {
        metronome.advance(frames);
    }

    /** The first step sounds at once, unless a pattern has a MIDI clock to wait for. */
    private void start() {
        running = isLatched() || !pattern().isSingle();
        if (running && metronome.isClocked()) {
            nextPulse = metronome.comingPulse();
            return;
        }
        if (running) {
            metronome.setPulse(0);
            nextPulse = 1;
        }
        step(0);
    }

    private long nextStepPulse() {
        int each = pattern().pulsesPerStep;
        return (nextPulse + each - 1) / each * each;
    }

    private void step(long number) {
        char step = pattern().steps.charAt((int) (number % pattern().steps.length()));
        int strings = scheduler.fret();
        int light = Math.max(1, velocity * LIGHT / STRONG);
        switch (step) {
            case 's' -> scheduler.strum(metronome.frame(), isUpwards(), strings, velocity);
            case 'd' -> scheduler.strum(metronome.frame(), false, strings, velocity);
            case 'u' -> scheduler.strum(metronome.frame(), true, UPSTROKE_STRINGS, light);
            case 'n' -> {
                nextString %= strings;
                boolean up = nextString == 0 ? isUpwards() : !lastWasDown;
                scheduler.pluck(up ? strings - 1 - nextString : nextString, velocity);
                nextString++;
            }
            case 'b', 'a' -> scheduler.pluck(step == 'b' ? 0 : 1, velocity);
            case 'p' -> {
                scheduler.pluck(0, velocity);
                scheduler.pluck(strings - 1, light);
            }
            case '1', '2', '3' -> scheduler.pluck(strings - (step - '0'), light);
            default -> {
                // A rest.
            }
        }
    }

    /** Chooses the direction of the next pass over the strings. */
    private boolean isUpwards() {
        int direction = parameters.whole(Parameter.STRUM_DIRECTION);
        lastWasDown = direction == StrumDirection.ALTERNATE.ordinal()
                ? !lastWasDown
                : direction == StrumDirection.DOWN.ordinal();
        return !lastWasDown;
    }

    private boolean isLatched() {
        return parameters.whole(Parameter.STRUM_LATCH) == 1;
    }

    private StrumPattern pattern() {
        return PATTERNS[parameters.whole(Parameter.STRUM_PATTERN)];
    }
}
