/** The stored forms of a sound: presets, bodies and tones. */
@NullMarked
package pluckbox.config.internal.sound;

import org.jspecify.annotations.NullMarked;
