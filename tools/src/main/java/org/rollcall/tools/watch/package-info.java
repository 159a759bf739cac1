/**
 * Feeds the live page. The run's thread only counts, and now and then leaves a copy of what it has. A browser asks for
 * the latest copy when it is ready for one, so the run never waits for it, and nothing queues up.
 */
package org.rollcall.tools.watch;
