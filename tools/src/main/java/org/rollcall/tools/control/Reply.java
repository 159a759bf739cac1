package org.rollcall.tools.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import org.rollcall.tools.format.Json;

/** The answer to a request. */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
public record Reply(int status, String contentType, byte[] body) {
    static final int OK = 200;
    static final int BAD_REQUEST = 400;
    static final int UNAUTHORIZED = 401;
    static final int FORBIDDEN = 403;
    static final int NOT_FOUND = 404;
    static final int WRONG_METHOD = 405;
    static final int CONFLICT = 409;
    static final int TOO_LARGE = 413;
    static final int FAULT = 500;

    private static final String JSON = "application/json";

    public static Reply html(byte[] page) {
        return new Reply(OK, "text/html; charset=utf-8", page);
    }

    public static Reply json(String text) {
        return new Reply(OK, JSON, text.getBytes(UTF_8));
    }

    public static Reply error(int status, String text) {
        return new Reply(status, JSON, (Json.compact(Map.of("error", text)) + "\n").getBytes(UTF_8));
    }

    static Reply of(Map<String, ?> fields) {
        return json(Json.compact(fields) + "\n");
    }
}
