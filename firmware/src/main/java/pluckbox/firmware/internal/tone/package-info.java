/** Lets a preset name an impulse response as its tone, without loading the decoders or the design mathematics. */
@NullMarked
package pluckbox.firmware.internal.tone;

import org.jspecify.annotations.NullMarked;
