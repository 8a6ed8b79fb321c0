/** Has the JVM load and compile what the audio thread needs, before it is needed. */
@NullMarked
package pluckbox.firmware.internal.warmup;

import org.jspecify.annotations.NullMarked;
