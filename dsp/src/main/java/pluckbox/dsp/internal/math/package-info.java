/** Number formats and plain arithmetic that give the same bits everywhere. It knows nothing of the engine, and any module may use it. */
@NullMarked
package pluckbox.dsp.internal.math;

import org.jspecify.annotations.NullMarked;
