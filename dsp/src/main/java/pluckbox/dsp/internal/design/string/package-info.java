/** From recorded notes to an instrument: pitch, decays, envelopes and loudness. */
@NullMarked
package pluckbox.dsp.internal.design.string;

import org.jspecify.annotations.NullMarked;
