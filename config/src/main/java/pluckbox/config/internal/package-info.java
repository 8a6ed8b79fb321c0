/** Readers for the configuration, presets and bodies. */
@NullMarked
package pluckbox.config.internal;

import org.jspecify.annotations.NullMarked;
