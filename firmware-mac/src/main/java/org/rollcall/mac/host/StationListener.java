package org.rollcall.mac.host;

/** The program above a station. It may send from inside either call, but not stop the station. */
public interface StationListener {
    /** A message arrived. The bytes are valid only during the call, and must not be changed. */
    void onDelivered(long source, long destination, byte[] bytes, int offset, int length);

    /** Called exactly once for each message accepted. Its place in the queue is already free. */
    void onOutcome(Outcome outcome);
}
