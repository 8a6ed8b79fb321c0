/** Board files: what is wired to the header, and what each control does. */
@NullMarked
package pluckbox.config.internal.board;

import org.jspecify.annotations.NullMarked;
