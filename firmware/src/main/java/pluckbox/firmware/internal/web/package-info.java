/** The panel in a browser. */
@NullMarked
package pluckbox.firmware.internal.web;

import org.jspecify.annotations.NullMarked;
