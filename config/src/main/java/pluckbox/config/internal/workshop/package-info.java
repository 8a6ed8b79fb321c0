/** Makes bodies from their figures. It uses the design mathematics, so the daemon never loads it. */
@NullMarked
package pluckbox.config.internal.workshop;

import org.jspecify.annotations.NullMarked;
