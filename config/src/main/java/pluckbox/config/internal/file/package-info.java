/** Reads files up to a size limit, and writes files atomically. */
@NullMarked
package pluckbox.config.internal.file;

import org.jspecify.annotations.NullMarked;
