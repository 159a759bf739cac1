package org.rollcall.conformance.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a file of named {@link Shape}s. The head of {@code frames.shapes} explains the notation. */
final class Shapes {
    private static final String DIGITS = "0123456789abcdef";
    private static final Pattern TOKEN = Pattern.compile("[A-Z]\\w*|\\[[^]]+]|\\{[\\d,]+}|<<|>>|\\S");
    private static final Set<String> CLOSERS = Set.of("|", ")", ">", ">>", ";");

    private final Map<String, Shape> named = new LinkedHashMap<>();
    private final Deque<String> tokens;

    private Shapes(String text) {
        tokens = TOKEN.matcher(text.replaceAll("#.*", ""))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** By name, in the order of the file, which lies beside this class. */
    static Map<String, Shape> load(String file) {
        try (InputStream in = requireNonNull(Shapes.class.getResourceAsStream(file), file)) {
            return parse(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Map<String, Shape> parse(String text) {
        Shapes reader = new Shapes(text);
        while (!reader.tokens.isEmpty()) {
            String name = reader.tokens.remove();
            reader.expect("=");
            if (reader.named.put(name, reader.choice(";")) != null) {
                throw new IllegalArgumentException(name + " is defined twice");
            }
        }
        return reader.named;
    }

    private Shape choice(String closer) {
        List<Shape> options = new ArrayList<>(List.of(sequence()));
        while (tokens.element().equals("|")) {
            tokens.remove();
            options.add(sequence());
        }
        expect(closer);
        return options.size() == 1 ? options.get(0) : new Shape.Choice(options);
    }

    private Shape sequence() {
        List<Shape> parts = new ArrayList<>();
        while (!CLOSERS.contains(tokens.element())) {
            parts.add(repeated(atom(tokens.remove())));
        }
        return new Shape.Sequence(parts);
    }

    private Shape repeated(Shape part) {
        if (!tokens.element().equals("?") && !tokens.element().startsWith("{")) {
            return part;
        }
        String[] limits =
                tokens.remove().replace("?", "0,1").replaceAll("[{}]", "").split(",", -1);
        return new Shape.Repeat(part, Integer.parseInt(limits[0]), Integer.parseInt(limits[limits.length - 1]));
    }

    private Shape atom(String token) {
        return switch (token) {
            case "(" -> choice(")");
            case "<" -> new Shape.Counted(2, choice(">"));
            case "<<" -> new Shape.Counted(4, choice(">>"));
            case "." -> new Shape.Digit(DIGITS);
            case "x" -> new Shape.Sequence(List.of(atom("."), atom(".")));
            default -> named.containsKey(token) ? named.get(token) : digit(token);
        };
    }

    private Shape digit(String token) {
        String choices = Stream.of(DIGITS.split(""))
                .filter(digit -> token.startsWith("[") ? digit.matches(token) : digit.equals(token))
                .collect(Collectors.joining());
        if (choices.isEmpty()) {
            throw unexpected(token);
        }
        return new Shape.Digit(choices);
    }

    private void expect(String wanted) {
        String token = tokens.remove();
        if (!token.equals(wanted)) {
            throw unexpected(token);
        }
    }

    private IllegalArgumentException unexpected(String token) {
        return new IllegalArgumentException("'" + token + "' is out of place in shape " + (named.size() + 1));
    }
}
