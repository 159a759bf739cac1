/** A program above a station, and the thread and the mailbox by which any thread may use that station. */
package org.rollcall.host.program;
