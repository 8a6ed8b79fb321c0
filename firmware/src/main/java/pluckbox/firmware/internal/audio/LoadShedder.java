package pluckbox.firmware.internal.audio;

import pluckbox.dsp.Engine;

/** Gives up voices while blocks take too long to make, and takes them back once there is time. It is the audio thread's. */
final class LoadShedder {
    /** Shares of real time. */
    private static final double MOST_LOAD = 0.85;

    private static final double EASY_LOAD = 0.65;

    /** One block that was held up from outside counts as no more than this, so it never sheds alone. */
    private static final double MOST_COUNTED = 2.5;

    private static final double MOST_DEBT = 3.5;
    private static final int SPAN_FRAMES = 64;
    private static final double CALM_SECONDS = 0.25;
    private static final int LEAST_VOICES = 6;

    private final Engine engine;
    private final int rateHz;
    private long spanNanos;
    private int spanFrames;
    private double debt;
    private double calmNanos;
    private int calmFrames;

    LoadShedder(Engine engine, int rateHz) {
        this.engine = engine;
        this.rateHz = rateHz;
    }

    /** Takes the time that a block took. */
    void weigh(long nanos, int frames) {
        spanNanos += nanos;
        spanFrames += frames;
        if (spanFrames < SPAN_FRAMES) {
            return;
        }
        debt = Math.max(0, debt + Math.min(MOST_COUNTED, spanNanos / 1e9 * rateHz / spanFrames) - MOST_LOAD);
        calmNanos += spanNanos;
        calmFrames += spanFrames;
        spanNanos = 0;
        spanFrames = 0;
        if (debt > MOST_DEBT && engine.soundingVoices() > LEAST_VOICES) {
            engine.limitVoices(Math.max(LEAST_VOICES, engine.soundingVoices() * 7 / 8));
            // If that was not enough, the next late block sheds more.
            debt = MOST_DEBT - MOST_COUNTED + 1;
            calmNanos = 0;
            calmFrames = 0;
        } else if (calmFrames >= CALM_SECONDS * rateHz) {
            if (calmNanos / 1e9 * rateHz / calmFrames < EASY_LOAD) {
                engine.limitVoices(engine.voiceLimit() + 1 + engine.voiceLimit() / 8);
            }
            debt = Math.min(debt, MOST_DEBT);
            calmNanos = 0;
            calmFrames = 0;
        }
    }
}
