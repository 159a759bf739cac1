/** The medium and the station processes of {@code testbed}, {@code medium} and {@code station}. */
package org.rollcall.tools.testbed;
