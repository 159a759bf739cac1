package org.rollcall.tools.scenario;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.sim.physics.Position;

/** The nodes of an ns-2 movement file. */
final class MovementTrace {
    private final Path file;
    private final Map<String, TraceNode> nodes = new LinkedHashMap<>();
    private final List<String> names;

    /** @param activityFile SUMO's file of the times at which vehicles enter and leave, if there is one */
    MovementTrace(Path file, @Nullable Path activityFile) {
        this.file = file;
        TraceParser.read(file, nodes);
        if (nodes.values().stream().allMatch(node -> node.orders.isEmpty() && node.given.equals(TraceNode.UNKNOWN))) {
            throw new BadInput(
                    file + ": it has no nodes; give an ns-2 movement file, with lines such as `$node_(0) set X_ 5.0`"
                            + (nodes.isEmpty() ? "" : ", and give this one as `activity`"));
        }
        names = nodes.keySet().stream().allMatch(name -> name.matches("\\d{1,9}"))
                ? nodes.keySet().stream()
                        .sorted(Comparator.comparing(Integer::valueOf))
                        .toList()
                : List.copyOf(nodes.keySet());
        nodes.values().forEach(TraceNode::sort);
        requireMetres();
        if (activityFile != null) {
            TraceParser.read(activityFile, nodes);
            if (nodes.size() > names.size() || !hasActivity()) {
                throw new BadInput(activityFile + ": it does not start and stop the nodes of " + file
                        + "; export both files with one call of SUMO's `traceExporter.py`");
            }
        } else if (!hasActivity()) {
            inferActivity();
        }
    }

    /** By number or, if some have names, as they first appear. */
    List<String> names() {
        return names;
    }

    /** The times of its orders. */
    LongSummaryStatistics spanNanos() {
        return nodes.values().stream()
                .flatMap(node -> node.orders.stream())
                .mapToLong(TraceNode.Order::atNanos)
                .summaryStatistics();
    }

    Track trackOf(String name, long beginNanos, boolean alwaysOn) {
        TraceNode node = requireNonNull(nodes.get(name));
        Position start = node.start();
        if (Double.isNaN(start.x()) || Double.isNaN(start.y())) {
            throw new BadInput(file + ": node " + name + " has no place to start; add `$node_(" + name
                    + ") set X_ 0.0`, and the same for Y_");
        }
        return node.trackFrom(beginNanos, alwaysOn);
    }

    private boolean hasActivity() {
        return nodes.values().stream().anyMatch(node -> !node.activity.isEmpty());
    }

    /** SUMO gives each vehicle an order at every step for as long as it is on the road, which no other generator does. */
    private void inferActivity() {
        long step = gapsNanos().min().orElse(0);
        boolean inSteps = step > 0
                && 2 * gapsNanos().filter(gap -> gap == step).count()
                        > gapsNanos().count();
        if (inSteps && nodes.values().stream().allMatch(TraceNode::entersLikeAVehicle)) {
            nodes.values().forEach(node -> node.inferActivity(step));
        }
    }

    private LongStream gapsNanos() {
        return nodes.values().stream().flatMapToLong(TraceNode::gapsNanos);
    }

    private void requireMetres() {
        DegreeCheck degrees = new DegreeCheck();
        for (TraceNode node : nodes.values()) {
            Position start = node.start();
            degrees.add(start.x(), start.y());
            node.orders.stream().map(order -> order.to().orElse(start)).forEach(to -> degrees.add(to.x(), to.y()));
        }
        degrees.requireMetres(file.toString(), "export the trace in metres, which in SUMO is without --fcd-output.geo");
    }
}
