/** The list of supported chips, which pairs each driver with its simulator. */
@NullMarked
package pluckbox.hal.internal.registry;

import org.jspecify.annotations.NullMarked;
