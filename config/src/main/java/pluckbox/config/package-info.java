/** Presets for other programs, and the error that bad input raises. */
@NullMarked
package pluckbox.config;

import org.jspecify.annotations.NullMarked;
