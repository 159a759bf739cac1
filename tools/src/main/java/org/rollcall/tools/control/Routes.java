package org.rollcall.tools.control;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.rollcall.tools.scenario.BadInput;

/** What the port serves at each path. Handlers run on the server's one thread. One that throws {@link BadInput} answers 400. */
public final class Routes {
    private record Route(String method, Function<Request, CompletableFuture<Reply>> handler) {}

    private final Map<String, Route> byPath = new TreeMap<>();

    public void get(String path, Function<Request, Reply> handler) {
        add("GET", path, handler.andThen(CompletableFuture::completedFuture));
    }

    void add(String method, String path, Function<Request, CompletableFuture<Reply>> handler) {
        byPath.put(path, new Route(method, handler));
    }

    /** The method that a path takes, if it is known. */
    Optional<String> methodOf(String path) {
        return Optional.ofNullable(byPath.get(path)).map(Route::method);
    }

    /** The future never fails. */
    CompletableFuture<Reply> serve(String method, String path, Request request) {
        Route route = byPath.get(path);
        if (route == null) {
            return CompletableFuture.completedFuture(Reply.error(
                    Reply.NOT_FOUND,
                    "there is nothing at this path; use one of: " + String.join(", ", byPath.keySet())));
        }
        if (!route.method().equals(method)) {
            return CompletableFuture.completedFuture(
                    Reply.error(Reply.WRONG_METHOD, path + " takes only " + route.method()));
        }
        return CompletableFuture.completedFuture(request)
                .thenCompose(route.handler())
                .exceptionally(Routes::replyTo);
    }

    private static Reply replyTo(Throwable wrapped) {
        Throwable failure = Objects.requireNonNullElse(wrapped.getCause(), wrapped);
        if (failure instanceof Conflict || failure instanceof BadInput) {
            return Reply.error(
                    failure instanceof Conflict ? Reply.CONFLICT : Reply.BAD_REQUEST,
                    String.valueOf(failure.getMessage()));
        }
        return Reply.error(Reply.FAULT, "Rollcall failed: " + failure);
    }
}
