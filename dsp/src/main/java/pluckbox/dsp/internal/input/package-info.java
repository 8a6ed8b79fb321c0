/** Control of the audio input: its routing, its body filter and its sympathetic strings. */
@NullMarked
package pluckbox.dsp.internal.input;

import org.jspecify.annotations.NullMarked;
