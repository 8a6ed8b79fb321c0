/** Which controller does what, MIDI learn, and the decoding of buttons, encoders and parameter numbers. */
@NullMarked
package pluckbox.firmware.internal.controllers;

import org.jspecify.annotations.NullMarked;
