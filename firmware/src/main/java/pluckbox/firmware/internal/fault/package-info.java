/** Keeps track of what is wrong, and keeps it from flooding the log or ending a thread. */
@NullMarked
package pluckbox.firmware.internal.fault;

import org.jspecify.annotations.NullMarked;
