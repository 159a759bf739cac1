package org.rollcall.tools.scenario;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns strict JSON into a {@link Tree} and back. It reads many times faster than YAML does, so it serves for saved runs. */
final class JsonTrees {
    private static final int MAX_VALUES = 2 * YamlParser.MAX_VALUES;
    private static final Pattern NUMBER = Pattern.compile("(0|-?[1-9]\\d{0,18}|-0(?=\\.0*[1-9]))(\\.\\d{1,20})?");
    private static final JsonFactory FACTORY = new JsonFactory();

    private final JsonParser parser;
    private final IntFunction<String> placeOfLine;
    private int line;
    private String place = "";
    private int values;

    private JsonTrees(JsonParser parser, IntFunction<String> placeOfLine) {
        this.parser = parser;
        this.placeOfLine = placeOfLine;
    }

    static Tree parse(String text, IntFunction<String> placeOfLine) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            JsonTrees trees = new JsonTrees(parser, placeOfLine);
            parser.nextToken();
            Tree tree = trees.value(0);
            if (parser.nextToken() != null) {
                throw new BadInput(trees.place() + ": a second document begins; keep one scenario in a file");
            }
            return tree;
        } catch (JsonProcessingException e) {
            throw new BadInput(
                    placeOfLine.apply(
                                    e.getLocation() == null
                                            ? 1
                                            : e.getLocation().getLineNr()) + ": not valid JSON: "
                            + e.getOriginalMessage().replaceAll("(?s)( \\(start marker|\\n).*", "")
                            + "; check the quotes, commas and braces",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Maps, lists and values whose JSON reads as the same text. Those in {@code paths} are written as their paths. */
    static Object toObject(Tree tree, Map<Tree, Path> paths) {
        if (tree instanceof Tree.Mapping mapping) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            mapping.entries().forEach((key, entry) -> fields.put(key, toValue(entry.value(), paths)));
            return fields;
        }
        if (tree instanceof Tree.Sequence list) {
            return list.items().stream().map(item -> toValue(item, paths)).toList();
        }
        Tree.Scalar scalar = (Tree.Scalar) tree;
        Path path = paths.get(tree);
        if (path != null) {
            return path.toAbsolutePath().toString();
        }
        if (scalar.plain() && NUMBER.matcher(scalar.text()).matches()) {
            return new BigDecimal(scalar.text());
        }
        return scalar.plain() && scalar.text().matches("true|false") ? Boolean.valueOf(scalar.text()) : scalar.text();
    }

    private static @Nullable Object toValue(Tree tree, Map<Tree, Path> paths) {
        return Setting.isNothing(tree) ? null : toObject(tree, paths);
    }

    private Tree value(int depth) throws IOException {
        String own = place();
        if (depth > YamlParser.MAX_DEPTH) {
            throw new BadInput(own + ": nested more than " + YamlParser.MAX_DEPTH + " deep; check the brackets");
        }
        if (++values > MAX_VALUES) {
            throw new BadInput(own + ": more than " + MAX_VALUES + " values; use fewer events");
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Tree> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(depth + 1));
            }
            return new Tree.Sequence(own, items);
        }
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            return new Tree.Scalar(own, parser.getText(), parser.currentToken() != JsonToken.VALUE_STRING);
        }
        Map<String, Tree.Entry> entries = new LinkedHashMap<>(4);
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            String keyPlace = place();
            parser.nextToken();
            Tree.Entry earlier = entries.put(key.strip(), new Tree.Entry(keyPlace, value(depth + 1)));
            if (earlier != null) {
                throw Setting.givenTwice(keyPlace, key, earlier.keyPlace());
            }
        }
        return new Tree.Mapping(own, entries);
    }

    /** The values of a line share its place, which is far larger than most of them. */
    private String place() {
        if (line != parser.currentTokenLocation().getLineNr()) {
            line = parser.currentTokenLocation().getLineNr();
            place = placeOfLine.apply(line);
        }
        return place;
    }
}
