/** Signals, worker threads, and further processes of Rollcall. */
package org.rollcall.tools.process;
