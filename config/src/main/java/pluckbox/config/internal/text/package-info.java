/** Text as people type and save it. */
@NullMarked
package pluckbox.config.internal.text;

import org.jspecify.annotations.NullMarked;
