package org.rollcall.conformance.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.conformance.check.RollcallBody.Piece;
import org.rollcall.conformance.check.RollcallBody.Repair;
import org.rollcall.conformance.check.RollcallBody.Stream;

/** Keeps the first copies of {@code rollcall}, and works each repair out again from them, with arithmetic of its own. */
final class RepairGrammar implements Grammar {
    private static final String SOURCE = "the manual";
    private static final Rule POSITION = new Rule(
            "piece-position", "A position holds one piece, whose flags agree with those of its neighbours", SOURCE);
    private static final Rule HORIZON =
            new Rule("repair-horizon", "Every message in a repair was first sent within its horizon", SOURCE);
    private static final Rule SUM =
            new Rule("repair-sum", "A repair is its row's sum of the messages that its bitmap names", SOURCE);
    static final List<Rule> RULES = List.of(POSITION, HORIZON, SUM);

    private static final int CONTINUES = 1;
    private static final int CONTINUED = 2;

    /** A piece's flags are coded above its length. */
    private static final int FLAG_SHIFT = 12;

    private static final long HORIZON_UNIT_NANOS = 1_024_000;

    /** From here on a horizon means "at least so long". */
    private static final int LONGEST_HORIZON = 0xFFFE;

    private record Key(Stream stream, int position) {}

    @SuppressWarnings("ArrayRecordComponent") // Copies are not compared as records.
    private record Copy(String name, long start, @Nullable String untimed, int flags, byte[] symbol) {
        /** It does not keep the frame, which would double what the collector has to move. */
        static Copy of(ObservedFrame frame, int flags, byte[] data) {
            return new Copy(frame.name(), frame.start, frame.untimed, flags, symbolOf(flags, data));
        }
    }

    private final Context context;
    private final Map<Key, Copy> pieces = new LruMap<>();

    /** A timed radio's first copies. */
    private final Map<Key, Copy> numbered = new LruMap<>();

    RepairGrammar(Context context) {
        this.context = context;
    }

    @Override
    public boolean check(ObservedFrame frame) {
        if (frame.body instanceof Repair repair) {
            checkRepair(frame, repair);
        } else if (frame.body instanceof Piece piece) {
            checkPiece(frame, piece);
        } else if (frame.isFirstCopyOfBurst() && frame.captured.missingBytes() == 0) {
            numbered.put(
                    numberedKey(frame.sender, frame.receiver(), frame.sequenceControl() >> 4),
                    Copy.of(frame, 0, codedBytesOf(frame)));
        }
        return false;
    }

    /** An access point's code covers a message's source too, which a first copy has in address 3. */
    private static byte[] codedBytesOf(ObservedFrame frame) {
        int sourceBytes = frame.isFromDs() ? 6 : 0;
        byte[] coded = Arrays.copyOfRange(frame.bytes, frame.headerBytes(), frame.bytes.length + sourceBytes);
        System.arraycopy(frame.bytes, 16, coded, coded.length - sourceBytes, sourceBytes);
        return coded;
    }

    /** A first copy on a timed radio has no life, and only the low 12 bits of its position. */
    private static Key numberedKey(long sender, long group, int position) {
        return new Key(new Stream(sender, group, 0), position & 0xFFF);
    }

    private void checkPiece(ObservedFrame frame, Piece piece) {
        Copy copy = Copy.of(frame, piece.flags(), piece.data());
        Copy same = pieces.put(new Key(piece.stream(), piece.position()), copy);
        boolean isAlone = same == null || (same.flags == copy.flags && Arrays.equals(same.symbol, copy.symbol));
        context.verdicts.judge(
                POSITION,
                frame,
                isAlone
                        && join(pieces.get(new Key(piece.stream(), piece.position() - 1)), copy)
                        && join(copy, pieces.get(new Key(piece.stream(), piece.position() + 1))),
                () -> isAlone
                        ? "expected flags that join it to the pieces beside it; found " + copy.flags
                        : "expected the piece that position " + Integer.toUnsignedString(piece.position())
                                + " had before; found another");
    }

    private static boolean join(@Nullable Copy before, @Nullable Copy after) {
        return before == null || after == null || ((before.flags & CONTINUED) == 0) == ((after.flags & CONTINUES) == 0);
    }

    private void checkRepair(ObservedFrame frame, Repair repair) {
        boolean isRepeat = repair.row() < BodyReader.MOST_SPAN;
        boolean isTimed = frame.isFirstReleaseRepair() || repair.horizon() != RollcallBody.NO_HORIZON;
        CodedSum terms = new CodedSum();
        terms.add(1, new byte[2]);
        BitSet live = repair.live();
        for (int place = live.nextSetBit(0); place >= 0; place = live.nextSetBit(place + 1)) {
            if (isRepeat && place != repair.row()) {
                continue;
            }
            int position = repair.first() + place;
            Copy copy = isTimed
                    ? numbered.get(numberedKey(frame.sender, repair.stream().destination(), position))
                    : pieces.get(new Key(repair.stream(), position));
            if (copy == null || (isTimed && !isWithinHorizon(copy, frame, repair.horizon()))) {
                context.verdicts.skip(SUM, "a first copy is not in the capture before it, or its time is unknown");
                return;
            }
            terms.add(isRepeat ? 1 : CodedSum.inverseOf(repair.row() ^ place), copy.symbol);
        }
        byte[] sum = terms.total();
        if (isTimed && !frame.isFirstReleaseRepair()) {
            context.verdicts.judge(HORIZON, frame, true, () -> "");
        }
        context.verdicts.judge(
                SUM,
                frame,
                ((sum[0] & 0xFF) | (sum[1] & 0xFF) << 8) == repair.codedLength()
                        && Arrays.equals(sum, 2, sum.length, repair.symbol(), 0, repair.symbol().length),
                () -> "expected the sum for row " + repair.row() + " of the first copies; found other bytes");
    }

    /** A copy from before the horizon may be of another life or lap, if the capture has missed the right one. */
    private boolean isWithinHorizon(Copy copy, ObservedFrame repair, int horizon) {
        if (copy.untimed != null || !repair.isTimed()) {
            context.verdicts.skip(HORIZON, String.valueOf(repair.isTimed() ? copy.untimed : repair.untimed));
            return false;
        }
        long ageNanos = repair.start - copy.start;
        long beyondNanos = ageNanos - HORIZON_UNIT_NANOS * horizon;
        if (beyondNanos > 0 && !repair.isFirstReleaseRepair()) {
            context.verdicts.judge(
                    HORIZON,
                    repair,
                    false,
                    () -> "expected a horizon that reaches back " + ObservedFrame.micros(ageNanos) + " to "
                            + copy.name() + "; found " + horizon,
                    context.isComplete() && horizon < LONGEST_HORIZON && beyondNanos > context.driftOver(ageNanos),
                    Context.MAYBE_MISSED);
        }
        return beyondNanos <= 0;
    }

    /** The coded length, and then the message. */
    private static byte[] symbolOf(int flags, byte[] data) {
        int field = data.length | flags << FLAG_SHIFT;
        byte[] symbol = new byte[2 + data.length];
        symbol[0] = (byte) field;
        symbol[1] = (byte) (field >> 8);
        System.arraycopy(data, 0, symbol, 2, data.length);
        return symbol;
    }
}
