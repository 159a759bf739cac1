package org.rollcall.tools.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A request that has passed the port's guard. */
public record Request(Map<String, List<String>> parameters, String body) {
    public Optional<String> parameter(String name) {
        return parameters.getOrDefault(name, List.of()).stream().findFirst();
    }
}
