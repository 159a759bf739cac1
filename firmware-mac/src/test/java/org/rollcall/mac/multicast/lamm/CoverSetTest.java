package org.rollcall.mac.multicast.lamm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.protocol.Mac;
import org.rollcall.mac.protocol.Message;

/** The reference is trigonometry in floating point, and a search through every subset. */
class CoverSetTest {
    private static final int RANGE = 25_000;

    private final Random random = new Random(1);
    private final Set<Integer> presumed = new HashSet<>();

    @Test
    void theCoverIsTheSmallestThatASearchFinds() {
        for (int trial = 0; trial < 300; trial++) {
            long[][] points = scatter(1 + trial % 9);
            int smallest = IntStream.range(1, 1 << points.length)
                    .boxed()
                    .sorted(Comparator.comparingInt(Integer::bitCount))
                    .filter(subset -> IntStream.range(0, points.length)
                            .allMatch(i -> (subset >> i & 1) != 0 || isCovered(points, i, subset)))
                    .findFirst()
                    .orElseThrow();
            assertThat(polled(points, false))
                    .isEqualTo(IntStream.range(0, points.length)
                            .filter(i -> (smallest >> i & 1) != 0)
                            .boxed()
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 4.8, 0", "10, 7.3, 0.7", "20, 10.1, 4"})
    void itsMeanSizeAndWhatThePapersTestLeavesOverAreAsWorkedOut(int members, double size, double leftOver) {
        int trials = 2000;
        double sizes = 0;
        double left = 0;
        for (int trial = 0; trial < trials; trial++) {
            long[][] points = scatter(members);
            int cover = polled(points, false).size();
            assertThat(presumed).hasSize(members - cover);
            polled(points, true);
            sizes += cover;
            left += members - cover - presumed.size();
        }
        assertThat(sizes / trials).isCloseTo(size, within(0.15));
        assertThat(left / trials).isCloseTo(leftOver, within(0.15 + 0.1 * leftOver));
    }

    @Test
    void twinsShareAPollAndThoseOutOfRangeOrNowhereKeepTheirOwn() {
        long[][] points = {{100, 0}, {100, 0}, {RANGE + 100, 0}, {Message.NOWHERE, Message.NOWHERE}, {0, 0}, {-100, 0}};
        assertThat(polled(points, false)).containsExactly(0, 2, 3, 4, 5);
        assertThat(presumed).containsExactly(1);
    }

    /** Chooses the cover, and has all of it acknowledge. */
    private List<Integer> polled(long[][] points, boolean paper) {
        presumed.clear();
        Mac mac = fake(Mac.class, (method, arguments) -> method.equals("rangeCentimetres") ? RANGE : points.length);
        Message message = fake(Message.class, (method, arguments) -> switch (method) {
            case "memberCount" -> points.length;
            case "offsetCentimetres" -> points[(int) arguments[0]][(int) arguments[1]];
            case "presume" -> presumed.add((int) arguments[0]);
            default -> true;
        });
        CoverSet cover = new CoverSet(mac, paper);
        cover.begin(message);
        while (!cover.step(message)) {}
        List<Integer> polled = IntStream.range(0, points.length)
                .filter(i -> cover.includes(message, i))
                .boxed()
                .toList();
        polled.forEach(cover::onAck);
        cover.onBatchEnd(message);
        polled.forEach(presumed::remove);
        return polled;
    }

    private long[][] scatter(int count) {
        return Stream.generate(
                        () -> new long[] {2L * random.nextInt(RANGE) - RANGE, 2L * random.nextInt(RANGE) - RANGE})
                .filter(point -> Math.hypot((double) point[0], (double) point[1]) < RANGE)
                .limit(count)
                .toArray(long[][]::new);
    }

    /** Whether the arcs that a subset's disks take from one rim leave no gap: each must end inside another. */
    private static boolean isCovered(long[][] points, int disk, int subset) {
        List<double[]> arcs = IntStream.range(0, points.length)
                .filter(i -> (subset >> i & 1) != 0)
                .mapToObj(i -> {
                    double dx = (double) points[i][0] - points[disk][0];
                    double dy = (double) points[i][1] - points[disk][1];
                    return new double[] {Math.atan2(dy, dx), Math.acos(Math.hypot(dx, dy) / (2 * RANGE))};
                })
                .toList();
        return arcs.stream()
                .allMatch(arc -> arcs.stream()
                        .anyMatch(other -> Math.abs(Math.IEEEremainder(arc[0] + arc[1] - other[0], 2 * Math.PI))
                                < other[1] - 1e-12));
    }

    private static <T> T fake(Class<T> type, BiFunction<String, Object[], Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> answers.apply(method.getName(), arguments)));
    }
}
