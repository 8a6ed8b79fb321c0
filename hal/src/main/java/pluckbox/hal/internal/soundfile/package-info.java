/** Reads sound files. */
@NullMarked
package pluckbox.hal.internal.soundfile;

import org.jspecify.annotations.NullMarked;
