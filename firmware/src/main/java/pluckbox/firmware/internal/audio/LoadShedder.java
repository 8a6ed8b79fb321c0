package pluckbox.firmware.internal.audio;

import pluckbox.dsp.Engine;

/**
 * Lowers the voice limit while blocks take too long to render, and raises it again once they do not. Audio thread only.
 */
final class LoadShedder {
    /** Load is render time divided by the duration of the audio rendered. */
    private static final double MAX_LOAD = 0.85;

    private static final double RECOVERY_LOAD = 0.65;

    /** The load of one span is capped at this, so that a single preemption never sheds voices. */
    private static final double MAX_SPAN_LOAD = 2.5;

    private static final double MAX_EXCESS = 3.5;
    private static final int SPAN_FRAMES = 64;
    private static final double RECOVERY_SECONDS = 0.25;
    private static final int MIN_VOICES = 6;

    private final Engine engine;
    private final int rateHz;
    private long spanNanos;
    private int spanFrames;
    private double excessLoad;
    private double recoveryNanos;
    private int recoveryFrames;

    LoadShedder(Engine engine, int rateHz) {
        this.engine = engine;
        this.rateHz = rateHz;
    }

    /** Records how long a block took to render. */
    void recordBlock(long nanos, int frames) {
        spanNanos += nanos;
        spanFrames += frames;
        if (spanFrames < SPAN_FRAMES) {
            return;
        }
        excessLoad =
                Math.max(0, excessLoad + Math.min(MAX_SPAN_LOAD, spanNanos / 1e9 * rateHz / spanFrames) - MAX_LOAD);
        recoveryNanos += spanNanos;
        recoveryFrames += spanFrames;
        spanNanos = 0;
        spanFrames = 0;
        if (excessLoad > MAX_EXCESS && engine.soundingVoices() > MIN_VOICES) {
            engine.limitVoices(Math.max(MIN_VOICES, engine.soundingVoices() * 7 / 8));
            // If that was not enough, the next late block sheds more.
            excessLoad = MAX_EXCESS - MAX_SPAN_LOAD + 1;
            recoveryNanos = 0;
            recoveryFrames = 0;
        } else if (recoveryFrames >= RECOVERY_SECONDS * rateHz) {
            if (recoveryNanos / 1e9 * rateHz / recoveryFrames < RECOVERY_LOAD) {
                engine.limitVoices(engine.voiceLimit() + 1 + engine.voiceLimit() / 8);
            }
            excessLoad = Math.min(excessLoad, MAX_EXCESS);
            recoveryNanos = 0;
            recoveryFrames = 0;
        }
    }
}
