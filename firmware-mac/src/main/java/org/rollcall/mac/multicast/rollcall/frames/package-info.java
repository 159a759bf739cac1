/** The layouts that {@code rollcall} has on both kinds of radio. Each class reads and writes one frame, or one part of several. */
package org.rollcall.mac.multicast.rollcall.frames;
