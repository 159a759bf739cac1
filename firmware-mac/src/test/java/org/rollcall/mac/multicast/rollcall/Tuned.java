package org.rollcall.mac.multicast.rollcall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.Supplier;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.protocol.Protocol;

/** Makes {@code rollcall} with some of its parameters set by name. */
public final class Tuned {
    private Tuned() {}

    public static Supplier<Protocol> rollcall(Map<String, Integer> values) {
        ProtocolDescriptor descriptor = new RollcallDescriptor();
        assertThat(descriptor.parameters()).map(Parameter::name).containsAll(values.keySet());
        return () -> descriptor.create(descriptor.parameters().stream()
                .mapToInt(parameter -> values.getOrDefault(parameter.name(), parameter.defaultValue()))
                .toArray());
    }
}
