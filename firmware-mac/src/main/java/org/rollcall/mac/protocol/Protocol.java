package org.rollcall.mac.protocol;

/** One station's instance of a group protocol. Both methods are called once, at start: allocate everything then. */
public interface Protocol {
    Sender sender(Mac mac);

    Member member(Mac mac);
}
