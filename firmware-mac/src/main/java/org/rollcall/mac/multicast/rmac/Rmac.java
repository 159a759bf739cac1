package org.rollcall.mac.multicast.rmac;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Tone;
import org.rollcall.mac.family.announced.RtsOptions;
import org.rollcall.mac.family.listed.BusyTone;
import org.rollcall.mac.family.listed.ListedMember;
import org.rollcall.mac.family.listed.ListedSender;
import org.rollcall.mac.family.listed.MemberListFrame;
import org.rollcall.mac.family.listed.ReplySlots;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.protocol.Energy;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Member;
import org.rollcall.mac.protocol.Protocol;
import org.rollcall.mac.protocol.Sender;

/** Tones stand for both answers: the busy tone for every CTS, and a turn on the feedback subchannel for each ACK. */
final class Rmac implements Protocol {
    /** From the end of the RTS to the start of the data: time for the furthest member's busy tone to be sensed. */
    private static int gapNanos(Mac mac) {
        Phy phy = mac.phy();
        return Durations.wholeMicros(phy.sifsNanos()
                + mac.maxRoundTripNanos()
                + mac.radio().toneDetectionNanos(Tone.BUSY)
                + phy.turnaroundNanos());
    }

    private static ReplySlots turns(Mac mac) {
        return new ReplySlots(mac, 1, Durations.wholeMicros(2 * mac.radio().toneDetectionNanos(Tone.FEEDBACK)));
    }

    @Override
    public Sender sender(Mac mac) {
        return new Listening(mac, turns(mac));
    }

    @Override
    public Member member(Mac mac) {
        return new Sounding(mac, turns(mac));
    }

    private static final class Listening extends ListedSender {
        private final ReplySlots turns;
        private final Energy busyTone = new Energy();

        Listening(Mac mac, ReplySlots turns) {
            super(mac, turns);
            this.turns = turns;
        }

        @Override
        protected void beginListing(Frame into) {
            MemberListFrame.write(
                    into,
                    CodePoints.CONTROL_LISTING_RTS,
                    message().destination(),
                    mac.address(),
                    message().sequenceNumber(),
                    dataAirtimeNanos());
        }

        @Override
        protected long beforeDataNanos(int members) {
            return gapNanos(mac);
        }

        /** The busy tone takes the place of the NAV. */
        @Override
        protected long reservedNanos(long exchangeNanos) {
            return 0;
        }

        @Override
        protected boolean isCleared() {
            return busyTone.isPresent();
        }

        @Override
        public void onTone(int tone, boolean present, long atNanos) {
            if (tone == Tone.BUSY) {
                busyTone.onChange(present, atNanos);
            } else if (tone == Tone.FEEDBACK && present && state() == State.AWAIT_ACK) {
                int member =
                        memberAt(turns.placeOf(0, atNanos - mac.radio().toneDetectionNanos(tone) - frameEndNanos()));
                if (member != ReplySlots.NOBODY) {
                    message().presume(member);
                }
            }
        }
    }

    private static final class Sounding extends ListedMember {
        private final ReplySlots turns;
        private final BusyTone busyTone;

        Sounding(Mac mac, ReplySlots turns) {
            super(mac, turns, new RtsOptions(true, true));
            this.turns = turns;
            busyTone = new BusyTone(mac);
        }

        @Override
        public int wakeOn() {
            return busyTone.wakeOn();
        }

        @Override
        public void onTone(int tone, boolean present, long atNanos) {
            busyTone.onTone(tone, present, atNanos);
        }

        @Override
        protected boolean isListing(Frame frame) {
            return MemberListFrame.is(frame, CodePoints.CONTROL_LISTING_RTS);
        }

        @Override
        protected long beforeDataNanos(Frame listing) {
            return gapNanos(mac);
        }

        @Override
        protected void onListing(Frame listing, long endNanos) {
            if (place() != MemberListFrame.ABSENT) {
                busyTone.raise(announcement.dataStartNanos(), announcement.dataEndNanos());
            }
        }

        @Override
        protected void acknowledge(long dataEndNanos) {
            long startNanos = dataEndNanos + turns.delayNanos(place());
            if (canAnswerAt(startNanos) && turns.canKeep(startNanos - dataEndNanos)) {
                mac.radio().setTone(Tone.FEEDBACK, startNanos, startNanos + turns.answerNanos);
            }
        }
    }
}
