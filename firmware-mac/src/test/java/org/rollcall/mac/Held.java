package org.rollcall.mac;

import static org.rollcall.mac.Bench.GROUP;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Message;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** A protocol that only holds its messages, for tests of the parts that take one. */
public class Held implements Protocol, Sender {
    public final List<Message> messages = new ArrayList<>();

    /** A message for a group with these members, all open. */
    public static Message to(long... members) {
        Held held = new Held();
        Bench bench = new Bench();
        bench.protocol = held;
        bench.members(members).send(0, GROUP, 0).run();
        return held.messages.get(0);
    }

    @Override
    public Sender sender(Mac mac) {
        return this;
    }

    @Override
    public Member member(Mac mac) {
        return new Member() {};
    }

    @Override
    public int window() {
        return 64;
    }

    @Override
    public void onMessage(Message message) {
        messages.add(message);
    }

    @Override
    public void onWithdrawn(Message message) {
        messages.remove(message);
    }
}
