package pluckbox.dsp.internal.effect;

import pluckbox.dsp.internal.control.Metronome;
import pluckbox.dsp.internal.control.SmoothedParameters;

/** What an effect may read in order to set its coefficients. */
public record EffectContext(int rateHz, SmoothedParameters parameters, Metronome metronome) {}
