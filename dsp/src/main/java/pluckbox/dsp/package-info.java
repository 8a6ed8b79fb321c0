/** The engine as other programs see it. Nothing in this module does I/O, starts a thread or logs. */
@NullMarked
package pluckbox.dsp;

import org.jspecify.annotations.NullMarked;
