package pluckbox.dsp.internal.control;

import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.signal.ColourStage;
import pluckbox.dsp.internal.signal.OutputCoefficients;
import pluckbox.dsp.internal.signal.StealFade;

/** Hands over from one patch's colour to the next. A change that comes during a fade waits for its end. */
final class ColourChange {
    private static final int FADE_TICKS = 16;

    private final OutputCoefficients output;
    private @Nullable ColourStage wanted;
    private int ticksLeft;

    ColourChange(OutputCoefficients output) {
        this.output = output;
    }

    void request(ColourStage colour) {
        wanted = colour;
    }

    /** For a body at rest: takes the wanted colour at once. */
    void jump() {
        output.oldColour = null;
        take();
    }

    /** Tells whether a new colour was taken, which needs tuning. */
    boolean tick() {
        if (ticksLeft == 0) {
            output.oldColour = null;
        }
        boolean changing = output.oldColour == null && wanted != output.colour;
        if (changing) {
            output.oldColour = output.colour;
            take();
            output.colourFadeQ30.jump(0);
            ticksLeft = FADE_TICKS;
        }
        if (ticksLeft > 0) {
            output.colourFadeQ30.aim(StealFade.gainQ30(--ticksLeft, FADE_TICKS));
        }
        return changing;
    }

    private void take() {
        output.colour = wanted;
        ticksLeft = 0;
        if (wanted != null) {
            wanted.clear();
        }
    }
}
