/** The configuration file, and the values that it holds. */
@NullMarked
package pluckbox.config.internal.settings;

import org.jspecify.annotations.NullMarked;
