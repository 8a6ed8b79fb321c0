/** Audio outputs: JavaSound, a WAV file, and none. */
@NullMarked
package pluckbox.hal.internal.audio;

import org.jspecify.annotations.NullMarked;
