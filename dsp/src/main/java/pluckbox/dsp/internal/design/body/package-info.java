/** From a response and its modes to a body that the engine plays. */
@NullMarked
package pluckbox.dsp.internal.design.body;

import org.jspecify.annotations.NullMarked;
