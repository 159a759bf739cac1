package org.rollcall.conformance.check;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Works each repair of {@code rollcall} out again from the first copies, with arithmetic of its own. */
final class RepairGrammar implements Grammar {
    private static final Rule SUM =
            new Rule("repair-sum", "A repair is its row's sum of the messages that its bitmap names", "the manual");
    static final List<Rule> RULES = List.of(SUM);

    private static final int HEADER_BYTES = 24;
    private static final int HORIZON = 32;
    private static final int SPAN = 34;
    private static final int ROW = 35;
    private static final int CODED_LENGTH = 36;
    private static final int BITMAP = 38;
    private static final int FIRST_CODED_ROW = 128;
    private static final int[][] PRODUCTS = IntStream.range(0, 256)
            .mapToObj(a -> IntStream.range(0, 256).map(b -> multiply(a, b)).toArray())
            .toArray(int[][]::new);
    private static final int[] INVERSES = Arrays.stream(PRODUCTS)
            .mapToInt(row ->
                    IntStream.range(0, 256).filter(b -> row[b] == 1).findFirst().orElse(0))
            .toArray();

    private record Key(long sender, long group, int number) {}

    private final Context context;
    private final Map<Key, ObservedFrame> firstCopies = new LruMap<>();

    RepairGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        if (frame.captured.missingBytes() > 0) {
            return false;
        }
        if (frame.isRepair()) {
            checkRepair(frame);
        } else if (frame.isFirstCopyOfBurst()) {
            firstCopies.put(new Key(frame.sender, frame.receiver(), frame.sequenceControl() >> 4), frame);
        }
        return false;
    }

    private void checkRepair(ObservedFrame repair) {
        int span = repair.bytes.length > BITMAP ? repair.bytes[SPAN] & 0xFF : 0;
        int symbol = BITMAP + (span + 7) / 8;
        if (span == 0 || span > FIRST_CODED_ROW || repair.bytes.length < symbol) {
            context.verdicts.judge(
                    SUM, repair, false, () -> "expected a span of 1 to 128, and its bitmap; found " + span);
            return;
        }
        int row = repair.bytes[ROW] & 0xFF;
        // The coded length, and then the symbol.
        byte[] sum = new byte[2];
        for (int place = 0; place < span; place++) {
            if ((repair.bytes[BITMAP + place / 8] >> place % 8 & 1) == 0 || (row < FIRST_CODED_ROW && row != place)) {
                continue;
            }
            ObservedFrame copy = firstCopies.get(
                    new Key(repair.sender, repair.address(16), ((repair.sequenceControl() >> 4) + place) % 4096));
            if (copy == null
                    || !copy.isTimed()
                    || !repair.isTimed()
                    || copy.start < repair.start - 1_024_000L * repair.word(HORIZON)) {
                context.verdicts.skip(SUM, "a first copy is not in the capture, or its time is unknown");
                return;
            }
            sum = add(sum, PRODUCTS[row == place ? 1 : INVERSES[row ^ place]], copy.bytes);
        }
        context.verdicts.judge(
                SUM,
                repair,
                Arrays.equals(sum, 0, 2, repair.bytes, CODED_LENGTH, BITMAP)
                        && Arrays.equals(sum, 2, sum.length, repair.bytes, symbol, repair.bytes.length),
                () -> "expected the sum for row " + row + " of the first copies; found other bytes");
    }

    private static byte[] add(byte[] before, int[] times, byte[] copy) {
        int length = copy.length - HEADER_BYTES;
        byte[] sum = before.length < 2 + length ? Arrays.copyOf(before, 2 + length) : before;
        sum[0] ^= (byte) times[length & 0xFF];
        sum[1] ^= (byte) times[length >> 8 & 0xFF];
        for (int at = 0; at < length; at++) {
            sum[2 + at] ^= (byte) times[copy[HEADER_BYTES + at] & 0xFF];
        }
        return sum;
    }

    private static int multiply(int a, int b) {
        int product = 0;
        for (int bit = 7; bit >= 0; bit--) {
            product = product << 1 ^ (product >= 0x80 ? 0x11D : 0) ^ ((b >> bit & 1) == 0 ? 0 : a);
        }
        return product;
    }
}
