/** The files that ship inside the program. */
@NullMarked
package pluckbox.config.internal.factory;

import org.jspecify.annotations.NullMarked;
