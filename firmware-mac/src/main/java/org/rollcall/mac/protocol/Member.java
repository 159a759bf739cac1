package org.rollcall.mac.protocol;

/** The half of a protocol that receives. With no method overridden, it is an ordinary 802.11 receiver. */
public interface Member extends Machine {}
