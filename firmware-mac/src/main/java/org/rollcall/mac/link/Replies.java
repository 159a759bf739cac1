package org.rollcall.mac.link;

import org.rollcall.hal.Rate;
import org.rollcall.mac.frame.Frame;

/** Lets out the frames that answer another, and so need no channel access. */
public interface Replies {
    /** Whether a reply would go out now. Ask before writing one, since an earlier reply's bytes may still be in use. */
    boolean canReply();

    /** Whether another exchange has reserved the medium at this time, so that an RTS must get no answer. */
    boolean isReserved(long atNanos);

    /** Sends a frame at a time, if {@link #canReply} holds. */
    void reply(Frame frame, Rate rate, long startNanos);
}
