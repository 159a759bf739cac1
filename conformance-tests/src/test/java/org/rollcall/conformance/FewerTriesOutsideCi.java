package org.rollcall.conformance;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Gives a slow property only the first tenth of its tries in a plain {@code mvn verify}. */
public final class FewerTriesOutsideCi implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        if (System.getenv("ROLLCALL_ALL_TESTS") == null) {
            context.attributes().setTries(context.attributes().tries().orElseThrow() / 10);
        }
        return property.execute();
    }
}
