/** A header and chips that exist only in memory, modelled at the level of their bus bytes for the real drivers. */
@NullMarked
package pluckbox.hal.internal.sim;

import org.jspecify.annotations.NullMarked;
