/** The stereo effects between the body and the limiter, each with its reference twin. */
@NullMarked
package pluckbox.dsp.internal.effect;

import org.jspecify.annotations.NullMarked;
