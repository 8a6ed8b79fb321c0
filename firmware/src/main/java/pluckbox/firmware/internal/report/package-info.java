/** Charts and pages that show what the workshop did. They need no outside file. */
@NullMarked
package pluckbox.firmware.internal.report;

import org.jspecify.annotations.NullMarked;
