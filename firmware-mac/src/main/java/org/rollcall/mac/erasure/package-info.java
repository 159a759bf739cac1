/**
 * A systematic erasure code for a window of messages. The messages go out as they are, and any <i>n</i> coded symbols then
 * rebuild any <i>n</i> that were lost, so one frame can mend a different gap at each member.
 *
 * <p>An {@link ErasureCode} makes the sender's {@link Encoder} and a member's {@link Decoder}. To decode a {@link Symbol}, a
 * member must be told its bytes, its coded length, its row, and the places that it covers. How those travel is the
 * protocol's own choice. Only constructors and the methods that begin with {@code new} allocate.
 */
package org.rollcall.mac.erasure;
