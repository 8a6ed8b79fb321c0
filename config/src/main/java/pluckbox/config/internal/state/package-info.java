/** What the daemon keeps from one run to the next. */
@NullMarked
package pluckbox.config.internal.state;

import org.jspecify.annotations.NullMarked;
