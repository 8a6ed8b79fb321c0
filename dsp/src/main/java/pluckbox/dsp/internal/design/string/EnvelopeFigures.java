package pluckbox.dsp.internal.design.string;

import java.util.Comparator;
import java.util.List;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.Emphasis;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.design.Knock;

/** An instrument's body as figures: the resonators that all notes share, and an envelope at each of some notes. */
public record EnvelopeFigures(List<Mode> resonators, List<Envelope> envelopes) {
    public static final int MAX_ENVELOPES = 48;

    /** With the modes, the levels and the preset's text, an instrument then stays within 32 KiB. */
    private static final int MOST_SAMPLES_IN_ALL = 11_000;

    private static final Emphasis EMPHASIS = new Emphasis(0.9, 0);

    public Body body() {
        List<Envelope> rising = envelopes.stream()
                .sorted(Comparator.comparingInt(Envelope::note))
                .toList();
        double shrink = Math.min(
                1,
                (double) MOST_SAMPLES_IN_ALL
                        / rising.stream().mapToInt(Envelope::samples).sum());
        ExcitationTable[] tables = rising.stream()
                .map(envelope -> ExcitationTable.quantise(
                        envelope.note(), envelope.table((int) (shrink * envelope.samples())), EMPHASIS))
                .toArray(ExcitationTable[]::new);
        return new Body(Knock.RATE_HZ, tables, resonators.toArray(Mode[]::new));
    }
}
