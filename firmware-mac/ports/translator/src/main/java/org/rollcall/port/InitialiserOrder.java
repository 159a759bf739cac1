package org.rollcall.port;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.teavm.callgraph.CallGraph;
import org.teavm.callgraph.CallGraphNode;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;

/** The JVM initialises a class at its first use. The library does them all at start, so each must follow those that it uses. */
final class InitialiserOrder {
    private final CallGraph calls;
    private final Set<String> waiting;
    private final List<String> order = new ArrayList<>();

    private InitialiserOrder(CallGraph calls, Collection<String> classes) {
        this.calls = calls;
        waiting = new HashSet<>(classes);
    }

    static List<String> of(Collection<String> classes, CallGraph calls) {
        InitialiserOrder sorter = new InitialiserOrder(calls, classes);
        classes.forEach(sorter::place);
        return sorter.order;
    }

    private void place(String type) {
        if (waiting.remove(type)) {
            usedBy(type).forEach(this::place);
            order.add(type);
        }
    }

    private Set<String> usedBy(String type) {
        Set<String> used = new TreeSet<>();
        Set<CallGraphNode> seen = new HashSet<>();
        Deque<CallGraphNode> next = new ArrayDeque<>();
        CallGraphNode initialiser = calls.getNode(new MethodReference(type, "<clinit>", ValueType.VOID));
        if (initialiser != null) {
            next.add(initialiser);
        }
        while (!next.isEmpty()) {
            CallGraphNode method = next.remove();
            if (seen.add(method)) {
                used.add(method.getMethod().getClassName());
                // The use of a static field counts as a call of its class's initialiser.
                method.getCallSites().forEach(call -> next.addAll(call.getCalledMethods()));
            }
        }
        return used;
    }
}
