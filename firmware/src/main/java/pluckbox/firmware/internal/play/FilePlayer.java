package pluckbox.firmware.internal.play;

import java.io.IOException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import pluckbox.config.internal.settings.Configuration;
import pluckbox.dsp.internal.border.EngineCommand;
import pluckbox.firmware.internal.midi.MidiDispatcher;
import pluckbox.hal.internal.midi.MidiFile;
import pluckbox.hal.internal.midi.MidiParser;
import pluckbox.hal.internal.midi.MidiTimeline;

/** Plays a MIDI file, a sound file as the input, and their tail, with each event on its own frame whatever the block size. */
public final class FilePlayer implements SoundSource {
    /** The longest that sound may ring on after the file's end, where no tail is given. */
    public static final int TAIL_CAP_SECONDS = 30;

    /** What is still ringing this long before the cap is faded out, so the end never clicks. */
    private static final double CAP_FADE_SECONDS = 0.25;

    /** Silence is tested at fixed intervals, so that the length does not depend on the block size. */
    private static final int TAIL_STEP_FRAMES = 64;

    private final MidiDispatcher dispatcher;
    private final @Nullable InputFileSource input;
    private final int @Nullable [] taken;
    private final MidiParser parser;
    private final MidiTimeline timeline;
    private final long fileFrames;
    private final boolean untilSilent;
    private final long capFadeFrame;
    private long endFrame;
    private long frame;

    /** With no {@code tailSeconds}, it ends when the sound has died. */
    public FilePlayer(MidiFile file, MidiDispatcher dispatcher, int rateHz, OptionalDouble tailSeconds)
            throws IOException {
        this(file, null, dispatcher, rateHz, tailSeconds);
    }

    /** The tail follows whichever file is the longer. */
    public FilePlayer(
            MidiFile file,
            @Nullable InputFileSource input,
            MidiDispatcher dispatcher,
            int rateHz,
            OptionalDouble tailSeconds)
            throws IOException {
        this.input = input;
        taken = input == null ? null : new int[2 * Configuration.MAX_BLOCK_FRAMES];
        this.dispatcher = dispatcher;
        parser = new MidiParser(dispatcher);
        timeline = file.timeline(rateHz);
        fileFrames = Math.max(file.lengthInFrames(rateHz), input == null ? 0 : input.frames());
        untilSilent = tailSeconds.isEmpty();
        endFrame = fileFrames + Math.round(tailSeconds.orElse(TAIL_CAP_SECONDS) * rateHz);
        capFadeFrame = endFrame - Math.round(CAP_FADE_SECONDS * rateHz);
    }

    /** The most frames that there can be. */
    public long mostFrames() {
        return endFrame;
    }

    /** The fewest frames that there can be. */
    public long leastFrames() {
        return untilSilent ? fileFrames : endFrame;
    }

    @Override
    public int render(int[] stereo, int frames) throws IOException {
        if (input != null && taken != null) {
            input.read(frame, taken, frames);
        }
        int done = 0;
        while (done < frames) {
            long next = Math.min(playDueEvents(), endFrame);
            if (next <= frame) {
                break;
            }
            int run = (int) Math.min(frames - done, next - frame);
            dispatcher.engine().render(taken, stereo, done, run);
            done += run;
            frame += run;
        }
        return done;
    }

    /** Returns the frame at which there is next something to do. */
    private long playDueEvents() throws IOException {
        while (!timeline.isFinished() && timeline.frame() <= frame) {
            timeline.play(parser);
        }
        if (!timeline.isFinished()) {
            return timeline.frame();
        }
        if (frame < fileFrames) {
            return fileFrames;
        }
        long intoStep = (frame - fileFrames) % TAIL_STEP_FRAMES;
        if (untilSilent && intoStep == 0) {
            dispatcher.engine().send(EngineCommand.STOP_PATTERN);
            if (dispatcher.engine().isSilent()) {
                endFrame = frame;
            } else if (frame >= capFadeFrame) {
                dispatcher.panic();
            }
        }
        return frame + TAIL_STEP_FRAMES - intoStep;
    }
}
