/**
 * Bookkeeping for protocols that send many messages and then ask about them together.
 *
 * <p>The sender keeps its messages in a {@link Window}, where each has a <i>place</i>. The window's {@link Roll} has a
 * {@link Recipient} for each member, and knows which places that member has yet to confirm. A member notes what it has
 * received in a {@link Scoreboard}. Sets of places are {@link Bitmap}s.
 *
 * <p>Nothing here sends a frame or waits for one. How the questions and answers look, and when they come, is the
 * protocol's own choice. Only the constructors and {@link Roll#newColumn} allocate.
 */
package org.rollcall.mac.window;
