/** What crosses between the firmware and the engine, besides the offered API. */
@NullMarked
package pluckbox.dsp.internal.border;

import org.jspecify.annotations.NullMarked;
