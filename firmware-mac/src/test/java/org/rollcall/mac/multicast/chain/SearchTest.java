package org.rollcall.mac.multicast.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    private final Random random = new Random(1);

    private record Links(int size, BitSet bits) implements Graph {
        @Override
        public boolean links(int first, int second) {
            return bits.get(first * size + second);
        }
    }

    @EnabledIfEnvironmentVariable(named = "ROLLCALL_ALL_TESTS", matches = ".*")
    @ParameterizedTest
    @ValueSource(ints = {20, 40, 60, 80, 100})
    void oneChainNearlyAlwaysDoesInChoisSetting(int members) {
        assertThat(IntStream.range(0, 500)
                        .map(trial -> chains(new GreedySearch(members), disk(members)))
                        .average()
                        .orElseThrow())
                .isLessThanOrEqualTo(1.1);
    }

    /** With steps to spare, the paper's search is exact. */
    @EnabledIfEnvironmentVariable(named = "ROLLCALL_ALL_TESTS", matches = ".*")
    @Test
    void theHeuristicIsSeldomWorseThanThePapersSearchAndNeverBetter() {
        int worse = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Graph graph = trial % 2 == 0 ? disk(trial % 9) : oneWay(trial % 8);
            int least = chains(new BranchAndBound(8, 10_000_000), graph);
            int found = chains(new GreedySearch(8), graph);
            assertThat(least).isEqualTo(fewest(graph, -1, 0));
            assertThat(found).isBetween(least, least + 2);
            worse += found > least ? 1 : 0;
        }
        assertThat(worse).isLessThan(100);
    }

    /** Sparse links need every move of the heuristic. The bounds are what it reaches, so lower them if it gets better. */
    @Test
    void theHeuristicMendsItsDeadEnds() {
        int twoWay = 0;
        int oneWay = 0;
        for (int trial = 0; trial < 200; trial++) {
            Graph sparse = graph(20, pair -> random.nextInt(10) == 0);
            twoWay += chains(
                    new GreedySearch(20),
                    graph(20, pair -> sparse.links(pair / 20, pair % 20) || sparse.links(pair % 20, pair / 20)));
            oneWay += chains(new GreedySearch(20), oneWay(12));
        }
        assertThat(twoWay).isLessThanOrEqualTo(486);
        assertThat(oneWay).isLessThanOrEqualTo(448);
    }

    @Test
    void thePapersSearchFindsTheFewestChains() {
        for (int trial = 0; trial < 60; trial++) {
            Graph graph = oneWay(trial % 7);
            assertThat(chains(new BranchAndBound(6, 100_000), graph)).isEqualTo(fewest(graph, -1, 0));
        }
    }

    @Test
    void aSearchThatRunsOutOfStepsStillOrdersEveryone() {
        assertThat(chains(new BranchAndBound(30, 5), disk(30))).isBetween(1, 30);
    }

    private static int chains(Search search, Graph graph) {
        int[] order = IntStream.range(0, graph.size()).toArray();
        search.begin(graph, order);
        while (!search.step(graph, order)) {}
        assertThat(IntStream.of(order).distinct().count()).isEqualTo(graph.size());
        return (int) IntStream.range(0, order.length)
                .filter(i -> i == 0 || !graph.links(order[i - 1], order[i]))
                .count();
    }

    private static int fewest(Graph graph, int last, int used) {
        return IntStream.range(0, graph.size())
                .filter(next -> (used >> next & 1) == 0)
                .map(next -> (last >= 0 && graph.links(last, next) ? 0 : 1) + fewest(graph, next, used | 1 << next))
                .min()
                .orElse(0);
    }

    private Graph disk(int size) {
        double[][] at = Stream.generate(() -> new double[] {random.nextDouble(-1, 1), random.nextDouble(-1, 1)})
                .filter(point -> Math.hypot(point[0], point[1]) <= 1)
                .limit(size)
                .toArray(double[][]::new);
        return graph(
                size,
                pair -> Math.hypot(at[pair / size][0] - at[pair % size][0], at[pair / size][1] - at[pair % size][1])
                        <= 1);
    }

    private Graph oneWay(int size) {
        return graph(size, pair -> random.nextInt(4) == 0);
    }

    private static Graph graph(int size, IntPredicate linked) {
        BitSet bits = new BitSet();
        IntStream.range(0, size * size)
                .filter(pair -> pair / size != pair % size)
                .filter(linked)
                .forEach(bits::set);
        return new Links(size, bits);
    }
}
