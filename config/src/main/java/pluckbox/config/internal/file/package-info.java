/** Reading within limits, and writing without risk to what is there. */
@NullMarked
package pluckbox.config.internal.file;

import org.jspecify.annotations.NullMarked;
