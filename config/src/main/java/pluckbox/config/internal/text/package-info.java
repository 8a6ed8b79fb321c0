/** Tolerant parsing of text files, names, numbers and tables. */
@NullMarked
package pluckbox.config.internal.text;

import org.jspecify.annotations.NullMarked;
