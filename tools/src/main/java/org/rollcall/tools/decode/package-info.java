/** What {@code decode} prints for each frame of a capture. */
package org.rollcall.tools.decode;
