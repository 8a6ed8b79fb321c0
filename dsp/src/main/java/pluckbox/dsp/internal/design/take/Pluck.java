package pluckbox.dsp.internal.design.take;

import java.util.Optional;
import pluckbox.dsp.internal.design.Signals;
import pluckbox.dsp.internal.design.string.RecordedNote;

/**
 * A note found in a take, with what is known about its quality.
 *
 * @param decayRate its early decay, in dB a second
 * @param overlapped whether an earlier string rang loudly under it
 */
public record Pluck(RecordedNote note, double decayRate, boolean clipped, boolean overlapped, Optional<Hum> hum) {
    /** The note's level over that of the noise. */
    public double signalToNoiseDb() {
        return note.levelDb() - Signals.decibels(note.noise().power());
    }

    Pluck shortened(double seconds) {
        return new Pluck(note.shortened(seconds), decayRate, clipped, overlapped, hum);
    }
}
