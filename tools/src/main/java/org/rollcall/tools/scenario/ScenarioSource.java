package org.rollcall.tools.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;
import org.rollcall.tools.format.Json;

/** A scenario as it was typed and changed by flags. It reads more events for a run of it, and saves it with them. */
public final class ScenarioSource {
    /** The most that {@link #save} may be given, so that what it writes can be read. */
    public static final int MOST_SAVED_CHARACTERS = TextFile.MAX_JSON_BYTES - 4 * TextFile.MAX_BYTES;

    /** The same for events and programs' actions together. */
    public static final int MOST_SAVED_ITEMS = 250_000;

    private final Scenario scenario;
    private final Section root;
    private final Map<Tree, Path> paths;
    private final PositionReader positions;
    private final List<Setting> links;

    ScenarioSource(
            Scenario scenario, Section root, Map<Tree, Path> paths, PositionReader positions, List<Setting> links) {
        this.scenario = scenario;
        this.root = root;
        this.paths = paths;
        this.positions = positions;
        this.links = links;
    }

    /**
     * Reads one entry of {@code events}, or a list of them.
     *
     * @throws BadInput at the first mistake
     */
    public synchronized List<PostedEvent> readEvents(String text) {
        Tree tree = YamlParser.parse(text, line -> "request");
        List<Setting> items = new Setting("", tree).items();
        if (Setting.isNothing(tree) || items.isEmpty()) {
            throw new BadInput("request: it has no event; send one such as {\"stop\": \""
                    + scenario.names().get(0) + "\"}");
        }
        return new EventsReader(scenario, Names.of(scenario), positions, links).readPosted(items);
    }

    /**
     * The scenario in JSON, for one protocol, and with the files that it names given by their full paths.
     *
     * @param lateEvents from {@link EventsWriter}. They replace any late events that it had
     */
    public String save(ProtocolChoice protocol, List<String> lateEvents) {
        StringBuilder json =
                new StringBuilder("{\n  \"live\": true,\n  \"protocol\": " + Json.compact(protocol.label()));
        root.whole().entries().forEach((key, entry) -> {
            if (!Set.of("live", "protocol", "events", "$schema").contains(key.toLowerCase(Locale.ROOT))
                    && !Setting.isNothing(entry.value())) {
                json.append(",\n  ").append(Json.compact(key)).append(": ").append(toJson(entry.value()));
            }
        });
        Stream<String> planned =
                root.items("events").stream().filter(item -> !isLate(item)).map(item -> toJson(item.tree()));
        return Stream.concat(planned, lateEvents.stream())
                .map(event -> "\n    " + event)
                .collect(Collectors.joining(",", json + ",\n  \"events\": [", "\n  ]\n}\n"));
    }

    private String toJson(Tree tree) {
        return Json.compact(JsonTrees.toObject(tree, paths));
    }

    private static boolean isLate(Setting event) {
        return event.entries().entrySet().stream()
                .anyMatch(entry -> entry.getKey().equalsIgnoreCase("late")
                        && new Setting("", entry.getValue().value()).is("true", "yes", "on"));
    }
}
