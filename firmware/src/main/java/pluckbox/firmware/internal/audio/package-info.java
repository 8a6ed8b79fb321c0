/** The audio thread, its devices, and the wait-free channels to and from it. */
@NullMarked
package pluckbox.firmware.internal.audio;

import org.jspecify.annotations.NullMarked;
