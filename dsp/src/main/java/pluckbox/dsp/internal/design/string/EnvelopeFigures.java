package pluckbox.dsp.internal.design.string;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pluckbox.dsp.internal.body.Body;
import pluckbox.dsp.internal.body.BodyFilter;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.body.Emphasis;
import pluckbox.dsp.internal.body.ExcitationTable;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.Knock;

/**
 * An instrument's body as figures: what all notes share, and an envelope at each of some notes.
 *
 * @param pickPosition above 0 where the envelopes give each partial of a pluck there; at 0 they are smooth outlines
 */
public record EnvelopeFigures(
        List<Mode> resonators,
        List<Envelope> envelopes,
        double pickPosition,
        List<Diffuser> bloom,
        @Nullable Wood wood) {
    public static final int MAX_ENVELOPES = 88;

    /** With the modes, the wood, the levels and the preset's text, an instrument then stays within 32 KiB. */
    public static final int MOST_SAMPLES_IN_ALL = 11_000;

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
                .map(envelope -> table(envelope, (int) (shrink * envelope.samples())))
                .toArray(ExcitationTable[]::new);
        return new Body(
                Knock.RATE_HZ,
                tables,
                null,
                BodyFilter.NONE.withBloom(bloom),
                resonators.toArray(Mode[]::new),
                new byte[0],
                pickPosition,
                wood);
    }

    private ExcitationTable table(Envelope envelope, int length) {
        double[] response = pickPosition > 0 ? PartialTable.of(envelope, length) : envelope.table(length);
        return ExcitationTable.quantise(envelope.note(), response, EMPHASIS);
    }
}
