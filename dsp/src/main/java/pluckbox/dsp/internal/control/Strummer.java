package pluckbox.dsp.internal.control;

import pluckbox.dsp.Parameter;

/** Plays chords and patterns for a footswitch, or for held keys, each stroke on its own frame. */
public final class Strummer {
    /** In the order of the parameter {@code strum.direction}. */
    public enum Direction {
        DOWN,
        UP,
        ALTERNATE
    }

    /** What keys do besides naming the chord: pluck, nothing, or start the pattern. */
    public enum Keys {
        PLAY,
        HOLD,
        AUTO
    }

    private static final Picking[] PICKINGS = Picking.values();
    private static final int STRONG = 100;
    private static final int LIGHT = 80;
    private static final int UPSTROKE_STRINGS = 4;

    /** The keys of one chord land within this time. */
    private static final double GATHER_SECONDS = 0.025;

    private final SmoothedParameters parameters;
    private final Metronome metronome;
    private final Chord chord;
    private final Stroke stroke;
    private final int gatherFrames;
    private boolean down;
    private boolean running;
    private boolean lastWasDown;
    private int nextString;
    private int velocity = STRONG;
    private long nextPulse;
    private long gatheredFrame = Stroke.NEVER;

    public Strummer(int rateHz, SmoothedParameters parameters, Metronome metronome, Hands hands, Chord chord) {
        this.parameters = parameters;
        this.metronome = metronome;
        this.chord = chord;
        stroke = new Stroke(rateHz, parameters, hands, chord);
        gatherFrames = (int) (GATHER_SECONDS * rateHz);
    }

    /** The footswitch. A pattern runs while it is down; with the latch, from one press to the next. */
    public void press(boolean isDown) {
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
        gatheredFrame = Stroke.NEVER;
    }

    /** Ends a pattern, and damps its notes. */
    public void mute() {
        stop();
        stroke.dampAll();
    }

    /** Forgets a channel's keys too. */
    public void silence(int channel) {
        chord.liftAll(channel);
        mute();
    }

    public void tap() {
        metronome.tap();
        // What the tap has jumped over is not played in a rush.
        nextPulse = Math.max(nextPulse, metronome.isClocked() ? 0 : metronome.comingPulse());
    }

    public void clockPulse() {
        metronome.clockPulse();
    }

    /** MIDI's start, or with {@code fromTheTop} false its continue. Either sets off a latched pattern. */
    public void clockStart(boolean fromTheTop) {
        if (fromTheTop) {
            metronome.startClock();
        }
        nextPulse = fromTheTop ? 0 : metronome.comingPulse();
        running |= isLatched();
    }

    /** Takes a key, or its lifting if the velocity is 0, and tells whether it is to be plucked as well. */
    public boolean key(int channel, int key, int keyVelocity) {
        boolean wasHeld = chord.isHeld();
        int keys = parameters.whole(Parameter.STRUM_KEYS);
        chord.hold(channel, key, keyVelocity > 0);
        velocity = keyVelocity > 0 ? keyVelocity : velocity;
        if (keys == Keys.AUTO.ordinal() && keyVelocity > 0 && !running && gatheredFrame == Stroke.NEVER) {
            gatheredFrame = metronome.frame() + gatherFrames;
        }

        if (keys != Keys.PLAY.ordinal() && wasHeld && !chord.isHeld() && !isLatched()) {
            gatheredFrame = Stroke.NEVER;
            stroke.dampAll();
        }
        return keys == Keys.PLAY.ordinal();
    }

    public boolean isRunning() {
        return running;
    }

    /** Whether more notes will come without another call. */
    public boolean isBusy() {
        return running || stroke.nextFrame() != Stroke.NEVER || gatheredFrame != Stroke.NEVER;
    }

    /** Plays what is due on this frame, and returns the frames that may pass before the next call, up to a limit. */
    public int play(int mostFrames) {
        metronome.update();
        long now = metronome.frame();
        if (gatheredFrame <= now) {
            gatheredFrame = Stroke.NEVER;
            start();
        }
        boolean keyed = chord.isHeld() && parameters.whole(Parameter.STRUM_KEYS) == Keys.AUTO.ordinal();
        running &= isLatched() || (!picking().isSingle() && (down || keyed));
        while (running && metronome.frameOf(nextStepPulse()) <= now) {
            long pulse = nextStepPulse();
            step(pulse / picking().pulsesPerStep);
            nextPulse = pulse + 1;
        }
        while (stroke.nextFrame() <= now) {
            stroke.strikeNext();
        }
        long next = Math.min(stroke.nextFrame(), running ? metronome.frameOf(nextStepPulse()) : Stroke.NEVER);
        return (int) Math.min(mostFrames, Math.min(next, gatheredFrame) - now);
    }

    public void advance(int frames) {
        metronome.advance(frames);
    }

    /** The first step sounds at once, unless a pattern has a MIDI clock to wait for. */
    private void start() {
        running = isLatched() || !picking().isSingle();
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
        int each = picking().pulsesPerStep;
        return (nextPulse + each - 1) / each * each;
    }

    private void step(long number) {
        char step = picking().steps.charAt((int) (number % picking().steps.length()));
        int strings = stroke.fret();
        int light = Math.max(1, velocity * LIGHT / STRONG);
        switch (step) {
            case 's' -> stroke.strum(metronome.frame(), isUpwards(), strings, velocity);
            case 'd' -> stroke.strum(metronome.frame(), false, strings, velocity);
            case 'u' -> stroke.strum(metronome.frame(), true, UPSTROKE_STRINGS, light);
            case 'n' -> {
                nextString %= strings;
                boolean up = nextString == 0 ? isUpwards() : !lastWasDown;
                stroke.pluck(up ? strings - 1 - nextString : nextString, velocity);
                nextString++;
            }
            case 'b', 'a' -> stroke.pluck(step == 'b' ? 0 : 1, velocity);
            case 'p' -> {
                stroke.pluck(0, velocity);
                stroke.pluck(strings - 1, light);
            }
            case '1', '2', '3' -> stroke.pluck(strings - (step - '0'), light);
            default -> {
                // A rest.
            }
        }
    }

    /** The way of the next pass over the strings. */
    private boolean isUpwards() {
        int direction = parameters.whole(Parameter.STRUM_DIRECTION);
        lastWasDown = direction == Direction.ALTERNATE.ordinal() ? !lastWasDown : direction == Direction.DOWN.ordinal();
        return !lastWasDown;
    }

    private boolean isLatched() {
        return parameters.whole(Parameter.STRUM_LATCH) == 1;
    }

    private Picking picking() {
        return PICKINGS[parameters.whole(Parameter.STRUM_PATTERN)];
    }
}
