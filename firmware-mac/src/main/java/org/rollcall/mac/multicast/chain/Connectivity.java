package org.rollcall.mac.multicast.chain;

import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.AddressIndex;
import org.rollcall.mac.protocol.BitMatrix;
import org.rollcall.mac.protocol.Message;

/** Who hears whom among a sender's members, from their reports, and when each is to report again. */
final class Connectivity {
    /** A link is cut when a member has been silent after the same one so often in a row. Once is most often lost data. */
    private static final int SILENCES = 3;

    private final AddressIndex stations;
    private final int refresh;

    /** Row and column: whether the first hears the second. */
    private final BitMatrix hears;

    private final int[] reportDue;
    private final int[] silences;
    private int message;
    private int version;

    Connectivity(int capacity, int refresh) {
        this.refresh = refresh;
        stations = new AddressIndex(capacity);
        hears = new BitMatrix(capacity);
        reportDue = new int[capacity];
        silences = new int[capacity];
    }

    /** Changes when a link, or the meaning of an index, may have. */
    int version() {
        return version;
    }

    /** Makes room for a message's open members. If those that are gone have filled the table, it starts afresh. */
    void onMessage(Message sent) {
        message++;
        if (!admit(sent)) {
            stations.clear();
            version++;
            admit(sent);
        }
    }

    int indexOf(long member) {
        return stations.find(member);
    }

    boolean hears(int listener, int speaker) {
        return hears.get(listener, speaker);
    }

    boolean owesReport(int member) {
        return message - reportDue[member] >= 0;
    }

    void onAnswer(int member) {
        silences[member] = 0;
    }

    void onReport(int member, Frame ack) {
        hears.clearRow(member);
        for (int i = 0; i < ChainFrames.reportedCount(ack); i++) {
            int speaker = stations.find(ChainFrames.reported(ack, i));
            if (speaker != AddressIndex.ABSENT) {
                hears.set(member, speaker, true);
            }
        }
        // One that has heard nobody may have missed a whole round, so it is asked again soon.
        reportDue[member] = message
                + (ChainFrames.reportedCount(ack) == 0 ? Math.min(refresh, 2 * HeardMembers.MESSAGES) : refresh);
        version++;
    }

    void onSilence(int member, int predecessor) {
        if (++silences[member] >= SILENCES) {
            silences[member] = 0;
            hears.set(member, predecessor, false);
            // By then the member has forgotten what it no longer hears.
            reportDue[member] = message + Math.min(reportDue[member] - message, HeardMembers.MESSAGES);
            version++;
        }
    }

    private boolean admit(Message sent) {
        for (int member = 0; member < sent.memberCount(); member++) {
            int known = stations.size();
            int index = sent.isOpen(member) ? stations.findOrAdd(sent.member(member)) : 0;
            if (index == AddressIndex.ABSENT) {
                return false;
            }
            if (stations.size() > known) {
                hears.clearRow(index);
                silences[index] = 0;
                // It has something to report once it has heard the others answer.
                reportDue[index] = message + 1;
            }
        }
        return true;
    }
}
