package org.rollcall.mac.multicast.listed;

import org.rollcall.hal.Phy;
import org.rollcall.hal.Tone;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.mac.frame.Durations;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.multicast.announced.Options;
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

    private static Turns turns(Mac mac) {
        return new Turns(mac, 1, Durations.wholeMicros(2 * mac.radio().toneDetectionNanos(Tone.FEEDBACK)));
    }

    @Override
    public Sender sender(Mac mac) {
        return new Listening(mac, turns(mac));
    }

    @Override
    public Member member(Mac mac) {
        return new Sounding(mac, turns(mac));
    }

    private static final class Listening extends ListingSender {
        private final Turns turns;
        private final Energy busyTone = new Energy();

        Listening(Mac mac, Turns turns) {
            super(mac, turns);
            this.turns = turns;
        }

        @Override
        void beginListing(Frame into) {
            Listing.write(
                    into,
                    CodePoints.CONTROL_LISTING_RTS,
                    message().destination(),
                    mac.address(),
                    message().sequenceNumber(),
                    dataAirtimeNanos());
        }

        @Override
        long beforeDataNanos(int members) {
            return gapNanos(mac);
        }

        /** The busy tone takes the place of the NAV. */
        @Override
        long reservedNanos(long exchangeNanos) {
            return 0;
        }

        @Override
        boolean isCleared() {
            return busyTone.isPresent();
        }

        @Override
        public void onTone(int tone, boolean present, long atNanos) {
            if (tone == Tone.BUSY) {
                busyTone.onChange(present, atNanos);
            } else if (tone == Tone.FEEDBACK && present && state() == State.AWAIT_ACK) {
                int member =
                        memberAt(turns.placeOf(0, atNanos - mac.radio().toneDetectionNanos(tone) - frameEndNanos()));
                if (member != Turns.NOBODY) {
                    message().presume(member);
                }
            }
        }
    }

    private static final class Sounding extends ListedMember {
        private final Turns turns;
        private final BusyTone busyTone;

        Sounding(Mac mac, Turns turns) {
            super(mac, turns, new Options(true, true));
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
        boolean isListing(Frame frame) {
            return Listing.is(frame, CodePoints.CONTROL_LISTING_RTS);
        }

        @Override
        long beforeDataNanos(Frame listing) {
            return gapNanos(mac);
        }

        @Override
        void onListing(Frame listing, long endNanos) {
            if (place() != Listing.ABSENT) {
                busyTone.raise(announcement.dataStartNanos(), announcement.dataEndNanos());
            }
        }

        @Override
        void acknowledge(long dataEndNanos) {
            long startNanos = dataEndNanos + turns.delayNanos(place());
            if (canAnswerAt(startNanos) && turns.canKeep(startNanos - dataEndNanos)) {
                mac.radio().setTone(Tone.FEEDBACK, startNanos, startNanos + turns.answerNanos);
            }
        }
    }
}
