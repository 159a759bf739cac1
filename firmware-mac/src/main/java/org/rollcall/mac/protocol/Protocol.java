package org.rollcall.mac.protocol;

/** One station's instance of a group protocol. Its halves are made once, at start: allocate everything then. */
public interface Protocol {
    Sender sender(Mac mac);

    Member member(Mac mac);

    /** Called in place of {@link #sender} from 802.11n on, so that a C image for older radios links nothing that only it needs. */
    default Sender qosSender(Mac mac) {
        return sender(mac);
    }

    /** Called in place of {@link #member} from 802.11n on. */
    default Member qosMember(Mac mac) {
        return member(mac);
    }

    /** Called in place of {@link #sender} on a packet radio, and before {@link #packetMember}. */
    default Sender packetSender(Mac mac) {
        return sender(mac);
    }

    /** Called in place of {@link #member} on a packet radio. */
    default Member packetMember(Mac mac) {
        return member(mac);
    }

    /** One of its own counts since start, by the place of its name in the descriptor's {@code counters()}. */
    default long counter(int index) {
        return 0;
    }
}
