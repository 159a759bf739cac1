package org.rollcall.host.link;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells the user of each trouble once. Strangers can cause these, so there is an end to them. */
final class Warnings {
    private static final int MOST = 50;

    private final Consumer<String> user;
    private final Set<Object> told = new HashSet<>();

    Warnings(Consumer<String> user) {
        this.user = user;
    }

    /** The subject is anything that is equal for the same trouble. */
    void once(Object subject, Supplier<String> text) {
        if (told.size() < MOST && told.add(subject)) {
            user.accept(text.get());
        }
    }
}
