package org.rollcall.mac.erasure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.window.Bitmap;
import org.rollcall.mac.window.Places;

class ErasureCodeTest {
    private final ErasureCode code = new ErasureCode();

    /** A window of mixed lengths, of which the decoder has some. */
    private final class Trial {
        final Random random;
        final byte[][] messages;
        final Decoder decoder;
        final Bitmap live = new Bitmap();
        final List<Integer> rows = new ArrayList<>(
                IntStream.range(ErasureCode.FIRST_CODED_ROW, 256).boxed().toList());

        Trial(long seed) {
            random = new Random(seed);
            messages = new byte[1 + random.nextInt(random.nextBoolean() ? 8 : Bitmap.SIZE)][];
            int longest = random.nextInt(8) == 0 ? 600 : 20;
            decoder = code.newDecoder(Math.min(Bitmap.SIZE, messages.length + random.nextInt(3)), longest);
            decoder.slide(random.nextInt(200));
            double loss = random.nextDouble() * 1.1;
            for (int place = 0; place < messages.length; place++) {
                messages[place] = new byte[random.nextInt(longest + 1)];
                random.nextBytes(messages[place]);
                live.add(place);
                if (random.nextDouble() >= loss) {
                    decoder.addMessage(place, messages[place], 0, messages[place].length);
                }
            }
            Collections.shuffle(rows, random);
        }

        void send(int row) {
            Encoder encoder = code.newEncoder(messages.length);
            for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
                encoder.add(row, place, messages[place], messages[place].length);
            }
            Symbol repair = new Symbol(600);
            encoder.writeTo(repair);
            decoder.addSymbol(row, live, repair.codedLength(), repair.bytes(), 0, repair.length());
        }

        void assertWhole() {
            for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
                assertThat(decoder.known().has(place)).isTrue();
                assertThat(Arrays.copyOf(
                                decoder.message(place).bytes(),
                                decoder.message(place).length()))
                        .isEqualTo(messages[place]);
            }
        }
    }

    @Property(seed = "1", tries = 100)
    void anyRepairsAsManyAsTheGapsRebuildTheWindowAndNoFewerDo(@ForAll long seed) {
        Trial trial = new Trial(seed);
        for (int lack = trial.messages.length - trial.decoder.known().count(); lack > 0; lack--) {
            assertThat(trial.decoder.lack(trial.live)).isEqualTo(lack);
            int row = trial.rows.remove(0);
            trial.send(row);
            trial.send(row);
        }
        trial.assertWhole();
    }

    @Property(seed = "2", tries = 100)
    void theStatedLackIsEnoughAfterRepeatsAndExpiries(@ForAll long seed) {
        Trial trial = new Trial(seed);
        for (int step = trial.random.nextInt(12); step > 0; step--) {
            int place = trial.random.nextInt(trial.messages.length);
            switch (trial.random.nextInt(4)) {
                case 0 -> trial.live.remove(place);
                case 1 -> trial.send(place);
                default -> trial.send(trial.rows.remove(0));
            }
        }
        // Rows over different sets of messages are now and then dependent, which costs one more round.
        for (int round = 0; round < 2; round++) {
            for (int lack = trial.decoder.lack(trial.live); lack > 0; lack--) {
                Collections.rotate(trial.rows, 1);
                trial.send(trial.rows.get(0));
            }
        }
        trial.assertWhole();
    }

    /** Worked out by hand: 1 / 0x80 is 0x1B, and 0x1B times 2 and 3 are 0x36 and 0x2D. */
    @Test
    void aSymbolIsEachMessageOverItsRowXorItsPlace() {
        Encoder encoder = code.newEncoder(1);
        Symbol symbol = new Symbol(3);
        encoder.add(0x85, 5, new byte[] {1, 2, 3}, 3);
        encoder.writeTo(symbol);
        assertThat(symbol.bytes()).containsExactly(0x1B, 0x36, 0x2D);
        assertThat(symbol.codedLength()).isEqualTo(0x2D);
    }

    @Test
    void aSymbolThatYieldsAMessageLongerThanItselfIsDropped() {
        Decoder decoder = code.newDecoder(1, 4);
        decoder.addSymbol(0, Places.of(0), 3, new byte[2], 0, 2);
        assertThat(decoder.known().isEmpty()).isTrue();
        decoder.addSymbol(0, Places.of(0), 2, new byte[2], 0, 2);
        assertThat(decoder.known().has(0)).isTrue();
        assertThat(List.of(decoder.fits(4), decoder.fits(5))).containsExactly(true, false);
    }

    @Test
    void unsolvedSymbolsAreDroppedWhenTheirMessagesChange() {
        List<Consumer<Decoder>> changes = List.of(
                decoder -> decoder.slide(0),
                decoder -> decoder.forget(3),
                decoder -> decoder.addMessage(3, new byte[0], 0, 0));
        for (Consumer<Decoder> change : changes) {
            Decoder decoder = code.newDecoder(4, 1);
            decoder.addSymbol(ErasureCode.FIRST_CODED_ROW, Places.of(0, 1, 2), 0, new byte[1], 0, 1);
            assertThat(decoder.lack(Places.of(0, 1, 2))).isEqualTo(2);
            change.accept(decoder);
            assertThat(decoder.lack(Places.of(0, 1, 2))).isEqualTo(3);
        }
    }

    @Test
    void aDecoderHasFromOneTo128Places() {
        assertThatIllegalArgumentException().isThrownBy(() -> code.newDecoder(0, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> code.newDecoder(129, 1));
        assertThat(code.newDecoder(128, 1).lack(Places.of(127))).isOne();
    }

    @Test
    void theFieldHasItsPolynomialAndEveryInverse() {
        GaloisField field = new GaloisField();
        assertThat(field.times(0x80, 2)).isEqualTo(0x1D);
        assertThat(IntStream.range(1, 256)).allMatch(a -> field.times(a, field.inverse(a)) == 1);
    }
}
