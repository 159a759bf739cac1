package org.rollcall.mac.multicast.rollcall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.window.Bitmap;

class CodeTest {
    private final GaloisField field = new GaloisField();

    /** A window of mixed lengths, of which the decoder has some. */
    private final class Trial {
        final Random random;
        final byte[][] messages;
        final Decoder decoder;
        final Bitmap live = new Bitmap();
        final List<Integer> rows = new ArrayList<>(
                IntStream.range(RepairFrame.FIRST_CODED_ROW, 256).boxed().toList());

        Trial(long seed) {
            random = new Random(seed);
            messages = new byte[1 + random.nextInt(random.nextBoolean() ? 8 : RepairFrame.MAX_SPAN)][];
            int longest = random.nextInt(8) == 0 ? 600 : 20;
            decoder = new Decoder(field, Math.min(RepairFrame.MAX_SPAN, messages.length + random.nextInt(3)), longest);
            decoder.slide(random.nextInt(200));
            double loss = random.nextDouble() * 1.1;
            for (int place = 0; place < messages.length; place++) {
                messages[place] = new byte[random.nextInt(longest + 1)];
                random.nextBytes(messages[place]);
                live.add(place);
                if (random.nextDouble() >= loss) {
                    decoder.store(place, messages[place], 0, messages[place].length);
                }
            }
            Collections.shuffle(rows, random);
        }

        void send(int row) {
            LinearCombination sum = new LinearCombination(field, messages.length);
            for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
                sum.add(field.coefficient(row, place), messages[place], messages[place].length, messages[place].length);
            }
            Symbol repair = new Symbol(600);
            sum.writeTo(repair);
            decoder.add(row, live, repair.codedLength, repair.bytes, 0, repair.size);
        }

        void assertWhole() {
            for (int place = live.next(0); place != Bitmap.NONE; place = live.next(place + 1)) {
                assertThat(decoder.known.has(place)).isTrue();
                assertThat(Arrays.copyOf(decoder.message(place).bytes, decoder.message(place).size))
                        .isEqualTo(messages[place]);
            }
        }
    }

    @Property(seed = "1", tries = 500)
    void anyRepairsAsManyAsTheGapsRebuildTheWindowAndNoFewerDo(@ForAll long seed) {
        Trial trial = new Trial(seed);
        for (int lack = trial.messages.length - trial.decoder.known.count(); lack > 0; lack--) {
            assertThat(trial.decoder.lack(trial.live)).isEqualTo(lack);
            int row = trial.rows.remove(0);
            trial.send(row);
            trial.send(row);
        }
        trial.assertWhole();
    }

    @Property(seed = "2", tries = 500)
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

    @Test
    void theFieldHasItsPolynomialAndEveryInverse() {
        assertThat(field.times(0x80, 2)).isEqualTo(0x1D);
        assertThat(IntStream.range(1, 256)).allMatch(a -> field.times(a, field.inverse(a)) == 1);
    }
}
