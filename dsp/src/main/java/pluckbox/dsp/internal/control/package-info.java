/** What happens at the control rate: voices, tuning, smoothing and memory. Both signal paths share it. */
@NullMarked
package pluckbox.dsp.internal.control;

import org.jspecify.annotations.NullMarked;
