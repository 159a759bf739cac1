package org.rollcall.mac.erasure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Places;

class DecoderTest {
    private static final int LONGEST = 12;
    private static final int ROW = ErasureCode.FIRST_CODED_ROW;

    private final ErasureCode code = new ErasureCode();

    /** A window of messages with mixed lengths and flags, as its sender has it. */
    private final class Sent {
        final Decoder decoder;
        final int stream;
        final int first;
        final byte[][] messages;
        final int[] fields;
        final Bitmap live;
        final List<Integer> rows =
                new ArrayList<>(IntStream.range(ROW, 256).boxed().toList());

        Sent(Decoder decoder, int stream, int first, int span, Random random) {
            this.decoder = decoder;
            this.stream = stream;
            this.first = first;
            messages = new byte[span][];
            fields = new int[span];
            live = Places.below(span);
            for (int place = 0; place < span; place++) {
                messages[place] = new byte[random.nextInt(LONGEST + 1)];
                random.nextBytes(messages[place]);
                fields[place] = messages[place].length | random.nextInt(16) << 12;
            }
            Collections.shuffle(rows, random);
        }

        void sendMessage(int place) {
            decoder.addMessage(stream, first + place, fields[place], messages[place], 0);
        }

        void sendSymbol() {
            Collections.rotate(rows, 1);
            repeatSymbol();
        }

        void repeatSymbol() {
            Encoder encoder = code.newEncoder(messages.length);
            for (int place : Places.in(live)) {
                encoder.add(rows.get(0), place, messages[place], 0, messages[place].length, fields[place]);
            }
            Symbol symbol = new Symbol(LONGEST);
            encoder.writeTo(symbol);
            decoder.addSymbol(
                    stream, first, rows.get(0), live, symbol.codedLength(), symbol.bytes(), 0, symbol.length());
        }

        void anyStep(Random random) {
            int place = random.nextInt(messages.length);
            switch (random.nextInt(8)) {
                case 0 -> live.remove(place);
                case 1, 2, 3 -> sendMessage(place);
                case 4 -> lack();
                default -> sendSymbol();
            }
        }

        int lack() {
            decoder.solve(stream, first, messages.length);
            return decoder.lack(stream, first, live);
        }

        /** The places that the decoder has, each of which must be right. */
        List<Integer> held() {
            List<Integer> places = new ArrayList<>();
            for (int place = 0; place < messages.length; place++) {
                Symbol message = decoder.message(stream, first + place);
                if (message != null) {
                    assertThat(message.codedLength() == fields[place]
                                    && Arrays.equals(Arrays.copyOf(message.bytes(), message.length()), messages[place]))
                            .as("the message at place %d is right", place)
                            .isTrue();
                    places.add(place);
                }
            }
            return places;
        }
    }

    @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
    void anyMixOfAsManyMessagesAndSymbolsAsPlacesRebuildsAWindowInAnyOrderAndNoFewerDo(@ForAll long seed) {
        Random random = new Random(seed);
        Sent window = anyWindow(random);
        double loss = random.nextDouble() * 1.1;
        List<Integer> places = new ArrayList<>(Places.in(window.live));
        Collections.shuffle(places, random);
        int lack = places.size();
        for (int place : places) {
            assertThat(window.lack()).isEqualTo(lack--);
            boolean isLost = random.nextDouble() < loss;
            for (Runnable copy : isLost
                    ? List.<Runnable>of(window::sendSymbol, window::repeatSymbol)
                    : Collections.<Runnable>nCopies(2, () -> window.sendMessage(place))) {
                copy.run();
            }
        }
        assertThat(window.lack()).isZero();
        assertThat(window.held()).hasSameSizeAs(places);
    }

    @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF)
    void theStatedLackIsEnoughAfterRepeatsAndExpiries(@ForAll long seed) {
        Random random = new Random(seed);
        Sent window = anyWindow(random);
        for (int step = random.nextInt(20); step > 0; step--) {
            window.anyStep(random);
        }
        // Rows over different sets of messages are now and then dependent, which costs one more round.
        for (int round = 0; round < 2; round++) {
            for (int lack = window.lack(); lack > 0; lack--) {
                window.sendSymbol();
            }
        }
        assertThat(window.lack()).isZero();
        assertThat(window.held()).containsAll(Places.in(window.live));
    }

    /** The streams have the same positions, and each has windows that touch. */
    @Property(seed = "3", tries = 60, shrinking = ShrinkingMode.OFF)
    void windowsThatFightOverAPoolOfAnySizeNeverGiveAWrongMessage(@ForAll long seed) {
        Random random = new Random(seed);
        Decoder decoder = code.newDecoder(1 + random.nextInt(24), LONGEST);
        int span = 1 + random.nextInt(6);
        List<Sent> windows = IntStream.range(0, 1 + random.nextInt(9))
                .mapToObj(index -> new Sent(decoder, index / 3, Integer.MAX_VALUE - 7 + index % 3 * span, span, random))
                .toList();
        for (int step = 0; step < 150; step++) {
            Sent window = windows.get(random.nextInt(windows.size()));
            window.anyStep(random);
            if (random.nextInt(10) == 0) {
                decoder.forget(window.stream, window.first + random.nextInt(span), window.first + span);
            }
            window.held();
        }
        assertThat(windows.stream().mapToInt(window -> window.held().size()).sum())
                .isLessThanOrEqualTo(decoder.capacity());
    }

    @Test
    void messagesThatHaveEndedUnknownDoNotKeepTheOthersFromBeingRebuilt() {
        Sent window = new Sent(code.newDecoder(5, LONGEST), 0, 0, 5, new Random(1));
        window.sendSymbol();
        window.live.retainBelow(2);
        for (int lack = 2; lack > 0; lack--) {
            assertThat(window.lack()).isEqualTo(lack);
            window.sendSymbol();
        }
        assertThat(window.lack()).isZero();
        assertThat(window.held()).containsExactly(0, 1);
    }

    @Test
    void symbolsFromBeforeAMessageEndedStillCount() {
        Sent window = new Sent(code.newDecoder(5, LONGEST), 0, 0, 5, new Random(1));
        IntStream.range(0, 3).forEach(each -> window.sendSymbol());
        window.live.remove(4);
        for (int lack = 2; lack > 0; lack--) {
            assertThat(window.lack()).isEqualTo(lack);
            window.sendSymbol();
        }
        assertThat(window.lack()).isZero();
        assertThat(window.held()).hasSize(5);
    }

    @Test
    void aFullPoolGivesUpItsOldestBufferButUsesAFreeOneFirst() {
        Sent window = new Sent(code.newDecoder(3, LONGEST), 0, 0, 6, new Random(1));
        IntStream.of(2, 0, 1, 3).forEach(window::sendMessage);
        assertThat(window.held()).containsExactly(0, 1, 3);
        window.decoder.forget(0, 3, 4);
        window.sendMessage(5);
        assertThat(window.held()).containsExactly(0, 1, 5);
    }

    /** A long run is forgotten by going through the buffers, and a short one through its positions. */
    @ParameterizedTest
    @CsvSource({"-1, 2, 0 4", "-1000, 2, 4", "-1, 1000, 0", "1, 1, 0 1 2 3 4"})
    void itForgetsOnlyTheRunThatIsNamedOfTheStreamThatIsNamed(int from, int to, String kept) {
        Decoder decoder = code.newDecoder(12, LONGEST);
        Sent named = new Sent(decoder, 0, Integer.MAX_VALUE - 1, 5, new Random(1));
        Sent other = new Sent(decoder, 1, Integer.MAX_VALUE - 1, 5, new Random(2));
        IntStream.range(0, 5).peek(named::sendMessage).forEach(other::sendMessage);
        decoder.forget(0, Integer.MIN_VALUE + from, Integer.MIN_VALUE + to);
        assertThat(named.held()).map(String::valueOf).containsExactly(kept.split(" ", -1));
        assertThat(other.held()).hasSize(5);
    }

    @Test
    void anEquationOfAnOverlappingWindowIsDroppedAndNotMisread() {
        Decoder decoder = code.newDecoder(4, 1);
        decoder.addSymbol(0, 1, ROW, Places.of(0, 1), 0, new byte[1], 0, 1);
        assertThat(decoder.lack(0, 1, Places.of(0, 1))).isOne();
        assertThat(decoder.lack(0, 0, Places.of(1, 2))).isEqualTo(2);
        assertThat(decoder.lack(0, 1, Places.of(0, 1))).isEqualTo(2);
    }

    /** Over place 0, row 128 has the factor 0x1B. So the coded lengths stand for 2 and 3. */
    @ParameterizedTest
    @CsvSource({"0x36, 0", "0x2D, 1"})
    void aSymbolThatYieldsAMessageLongerThanItselfIsDropped(int codedLength, int lack) {
        Decoder decoder = code.newDecoder(1, 4);
        decoder.addSymbol(0, 0, ROW, Places.of(0), codedLength, new byte[2], 0, 2);
        assertThat(decoder.solve(0, 0, 1).count()).isEqualTo(1 - lack);
        assertThat(decoder.lack(0, 0, Places.of(0))).isEqualTo(lack);
    }

    @Test
    void nothingFitsADecoderWithNoBuffers() {
        Decoder none = code.newDecoder(0, 4);
        none.forget(0, 0, 1024);
        assertThat(none.lack(0, 0, Places.of(0, 127))).isEqualTo(2);
        assertThat(List.of(
                        none.fits(0),
                        code.newDecoder(1, 4).fits(4),
                        code.newDecoder(1, 4).fits(5)))
                .containsExactly(false, true, false);
    }

    /** Its decoder has just room for it, and its positions may go round. */
    private Sent anyWindow(Random random) {
        int span = random.nextInt(12) == 0 ? Bitmap.SIZE : 1 + random.nextInt(random.nextInt(4) == 0 ? 70 : 8);
        int first = (random.nextBoolean() ? Integer.MIN_VALUE : 0) - random.nextInt(span + 1);
        return new Sent(code.newDecoder(span, LONGEST), random.nextInt(), first, span, random);
    }
}
