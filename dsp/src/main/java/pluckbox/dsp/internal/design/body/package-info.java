/** Designs a playable body from an impulse response and its modes. */
@NullMarked
package pluckbox.dsp.internal.design.body;

import org.jspecify.annotations.NullMarked;
