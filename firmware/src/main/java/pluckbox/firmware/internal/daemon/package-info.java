/** The live instrument: the audio thread and all that feeds it. */
@NullMarked
package pluckbox.firmware.internal.daemon;

import org.jspecify.annotations.NullMarked;
