/** Opens sound files of any format, by decoding them to a temporary file. The daemon never loads this package. */
@NullMarked
package pluckbox.hal.internal.decode;

import org.jspecify.annotations.NullMarked;
