package pluckbox.dsp.internal.design.string.fit;

import java.util.List;
import pluckbox.dsp.Parameter;
import pluckbox.dsp.Patch;
import pluckbox.dsp.internal.body.Diffuser;
import pluckbox.dsp.internal.body.Dynamics;
import pluckbox.dsp.internal.body.Mode;
import pluckbox.dsp.internal.body.StringCurves;
import pluckbox.dsp.internal.body.Wood;
import pluckbox.dsp.internal.design.string.Envelope;
import pluckbox.dsp.internal.design.string.EnvelopeFigures;
import pluckbox.dsp.internal.math.RealTimeMath;
import pluckbox.dsp.internal.voice.Instrument;

/** What all the notes of an instrument have in common while it is fitted. */
record SharedBody(Dynamics dynamics, Wood.Decay decay, List<Wood.LowMode> modes, List<Diffuser> bloom) {
    /** The velocity at which notes are fitted. */
    static final int VELOCITY = Dynamics.USUAL_VELOCITY;

    /** The recordings do not tell where they were plucked; this leaves the knob room on both sides. */
    private static final double PICK_POSITION = 0.135;

    /** The lowest modes also filter the strings, mildly, so that {@code air.tune} and {@code width} act on them. */
    private static final int RESONATORS = 2;

    private static final double RESONATOR_Q = 12;
    private static final double RESONATOR_PEAK = 1.6;

    SharedBody withBloom(List<Diffuser> diffusers) {
        return new SharedBody(dynamics, decay, modes, diffusers);
    }

    double hardnessOctaves() {
        return dynamics.octavesAt(VELOCITY);
    }

    /** An allpass delays power by its length on average, whatever its gain. */
    double bloomSeconds() {
        return bloom.stream().mapToDouble(Diffuser::seconds).sum();
    }

    List<Mode> resonators() {
        return modes.stream()
                .limit(RESONATORS)
                .map(mode ->
                        new Mode(mode.hz(), RESONATOR_Q, RESONATOR_Q, (RESONATOR_PEAK - 1) * mode.hz() / RESONATOR_Q))
                .toList();
    }

    EnvelopeFigures figures(List<Envelope> envelopes, List<Wood.Strike> strikes) {
        return new EnvelopeFigures(resonators(), envelopes, PICK_POSITION, bloom, new Wood(decay, modes, strikes));
    }

    /** A patch that plays the strings as they stand, with no randomness and no body yet. */
    Patch patch(String name, List<StringCurves.Point> strings) {
        Patch patch = Patch.named(name)
                .withStrings(new StringCurves(strings))
                .withDynamics(dynamics)
                .with(Parameter.PICK_POSITION, PICK_POSITION)
                .with(Parameter.STIFFNESS, 1)
                .with(Parameter.POLARISATION, 1)
                .with(Parameter.WOOD, 1)
                .with(Parameter.WIDTH, 0.5)
                .with(Parameter.PITCH_RISE, 6);
        return patch.with(
                Parameter.DECAY,
                RealTimeMath.clamp(Instrument.pivotSeconds(patch), Parameter.DECAY.min(), Parameter.DECAY.max()));
    }
}
