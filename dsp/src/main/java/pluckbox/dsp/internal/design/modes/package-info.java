/** Ways to find the least-damped modes of a measured response. */
@NullMarked
package pluckbox.dsp.internal.design.modes;

import org.jspecify.annotations.NullMarked;
