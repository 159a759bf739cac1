package org.rollcall.mac.unicast;

import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Sender;

/** Fails every unicast message, in a station that has no way to confirm one. */
public final class NoUnicast implements Sender {
    @Override
    public void onMessage(Message message) {
        message.giveUp();
    }

    @Override
    public void onWithdrawn(Message message) {}
}
