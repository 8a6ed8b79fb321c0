/** What all control-rate code shares: smoothed parameters, fades and musical time. */
@NullMarked
package pluckbox.dsp.internal.control;

import org.jspecify.annotations.NullMarked;
