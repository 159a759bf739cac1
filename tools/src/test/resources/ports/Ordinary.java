package example;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.multicast.plain.PlainDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Ordinary Java, which throws at start if its translation computes anything else. */
public final class Ordinary implements ProtocolDescriptor {
    enum Phase {
        IDLE,
        CALL,
        WAIT
    }

    enum Step {
        FIRST(Phase.CALL),
        LAST(Phase.WAIT) {
            @Override
            int cost() {
                return Base.twice();
            }
        };

        final Phase phase;

        Step(Phase phase) {
            this.phase = phase;
        }

        int cost() {
            return 1;
        }
    }

    static final class Ahead {
        static final int[] TABLE = {Base.twice(), Step.values().length, Zone.TABLE[0]};
    }

    static final class Zone {
        static final int[] TABLE = {Base.TABLE[0]};
    }

    static final class Base {
        static final int[] TABLE = {5, 6};

        static int twice() {
            return 2 * TABLE[1];
        }
    }

    interface Shape {
        default int sides() {
            return 0;
        }
    }

    record Box(int width) implements Shape {
        @Override
        public int sides() {
            return 4;
        }
    }

    record Disc() implements Shape {}

    private static final byte[] BYTES = {1, -2, 3};
    private static final long[][] LONGS = {{1L << 40, 2}, {3}};

    @Override
    public String id() {
        return "ordinary";
    }

    @Override
    public String summary() {
        return "Strings are free here: " + id().length();
    }

    @Override
    public String source() {
        return "A test";
    }

    @Override
    public Claim claim() {
        return Claim.SENT;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("n", "rows", 3, 3, 3, "Not a constant"));
    }

    @Override
    public Protocol create(int[] values) {
        int n = values[0];
        int[][] grid = new int[n][4];
        long[][][] cube = new long[2][n][5];
        byte[][][] ragged = new byte[n][2][];
        Shape[][] shapes = new Shape[n][2];
        grid[1][3] = 7;
        cube[1][2][4] = -1;
        shapes[2][1] = new Box(n);
        shapes[0][0] = new Disc();
        check(grid[1][3] == 7 && grid[2][0] == 0 && grid[2].length == 4, "two dimensions");
        check(cube[1][2][4] == -1 && cube[0][2][4] == 0 && ragged[2][1] == null, "three dimensions");
        check(shapes[2][1] instanceof Box box && box.width() == 3 && !(shapes[0][0] instanceof Box), "instanceof");
        check(shapes[2][1].sides() + shapes[0][0].sides() == 4 && (Object) shapes[0][0] instanceof Shape, "interfaces");
        check(rank(Phase.values()[n - 1]) == 30 && rank(Step.FIRST.phase) == 20 && rank(Phase.IDLE) == 10, "switch");
        check(
                Step.values()[n - 2].cost() == 12
                        && Ahead.TABLE[n - 3] == 12
                        && Ahead.TABLE[1] == 2
                        && Ahead.TABLE[2] == 5,
                "the order of tables");
        check(BYTES[n - 2] == -2 && LONGS[0][n - 3] == 1L << 40 && new short[] {1, -5}[n - 2] == -5, "array constants");
        check(new boolean[] {false, true}[n - 2] && new char[] {'a', 'b'}[n - 2] == 'b', "more array constants");
        IntUnaryOperator add = value -> value + n;
        IntUnaryOperator count = Integer::bitCount;
        check(add.applyAsInt(4) == 7 && count.applyAsInt(n) == 2, "lambdas");
        int[] sorted = Arrays.copyOf(new int[] {9, n, 5}, 4);
        Arrays.sort(sorted);
        Arrays.fill(grid[0], n);
        check(
                Arrays.equals(sorted.clone(), new int[] {0, 3, 5, 9})
                        && Arrays.binarySearch(sorted, 5) == 2
                        && grid[0][3] == 3,
                "Arrays");
        check(
                Math.floorMod(-n, 5) == 2 && Long.numberOfLeadingZeros(n) == 62 && Byte.toUnsignedInt(BYTES[1]) == 254,
                "arithmetic");
        check(
                Long.compareUnsigned(-n, n) > 0 && Integer.remainderUnsigned(-n, 10) == 3 && (int) (n * 1.5) == 4,
                "more arithmetic");
        check(Objects.checkIndex(n, 4) == 3 && Phase.WAIT.equals(Phase.values()[n - 1]), "checks");
        assert n > 0 : "no rows";
        if (n == 0) {
            throw new AssertionError("never");
        }
        try {
            grid[0][0] = locked(n);
        } finally {
            grid[0][0]++;
        }
        check(grid[0][0] == 4, "finally");
        return new PlainDescriptor().create(new int[0]);
    }

    private synchronized int locked(int value) {
        return value;
    }

    private static int rank(Phase phase) {
        return switch (phase) {
            case IDLE -> 10;
            case CALL -> 20;
            case WAIT -> 30;
        };
    }

    private static void check(boolean holds, String what) {
        if (!holds) {
            throw new IllegalStateException(what);
        }
    }
}
