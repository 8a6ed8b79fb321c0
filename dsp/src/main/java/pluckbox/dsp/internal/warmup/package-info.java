/** Work that makes the JVM load and compile every part of the engine. */
@NullMarked
package pluckbox.dsp.internal.warmup;

import org.jspecify.annotations.NullMarked;
