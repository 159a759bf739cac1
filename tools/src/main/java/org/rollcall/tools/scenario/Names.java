package org.rollcall.tools.scenario;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rollcall.sim.scenario.Destination;
import org.rollcall.sim.scenario.Scenario;

/** The names and addresses of a scenario's stations and groups, and the patterns that pick stations. */
final class Names {
    static final String NEXT = "next";
    static final String BROADCAST = "broadcast";

    /** The most stations that all the patterns of one scenario may pick, counted with repeats. */
    private static final int MAX_PICKS = 10_000_000;

    private static final int MAX_NAME_CHARACTERS = 64;

    /** Sorting the names costs about as much as trying so many patterns on all of them. */
    private static final int PATTERNS_WITHOUT_INDEX = 10;

    private static final Pattern NOT_LITERAL = Pattern.compile("[*?\\P{ASCII}]");

    private final Map<String, Integer> stations = new LinkedHashMap<>();
    private final Map<String, Integer> groups = new LinkedHashMap<>();
    private final Map<Long, String> owners = new HashMap<>();
    private final Map<String, Long> addresses = new HashMap<>();
    private final Map<String, List<Integer>> matches = new HashMap<>();

    /** The stations' names under their lower case, so that a pattern tries only those that begin as it does.  */
    private final NavigableMap<String, List<String>> byLowerCase = new TreeMap<>();

    private final Consumer<String> warnings;

    private long picks;

    Names(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Those of a scenario that has been read. */
    static Names of(Scenario scenario) {
        Names names = new Names(warning -> {});
        Setting nowhere = Setting.of("", "", "");
        scenario.stations().forEach(station -> names.addStation(nowhere, station.name(), station.address()));
        scenario.groups().forEach(group -> names.addGroup(nowhere, group.name(), group.address()));
        return names;
    }

    /** The address of the station or group with this name. */
    Optional<Long> addressOf(String name) {
        return Optional.ofNullable(addresses.get(name));
    }

    void addStation(Setting where, String name, long address) {
        claim(where, name, address);
        stations.put(name, stations.size());
        byLowerCase.clear();
    }

    void addGroup(Setting where, String name, long address) {
        claim(where, name, address);
        groups.put(name, groups.size());
    }

    int stationCount() {
        return stations.size();
    }

    int station(Setting name) {
        return lookUp(name, stations, "station");
    }

    int group(Setting name) {
        return lookUp(name, groups, "group");
    }

    Destination destination(Setting to) {
        String name = to.text();
        if (to.is(BROADCAST, NEXT)) {
            return to.is(NEXT) ? new Destination.Next() : new Destination.Broadcast();
        }
        if (groups.containsKey(name)) {
            return new Destination.ToGroup(group(to));
        }
        if (stations.containsKey(name)) {
            return new Destination.ToStation(station(to));
        }
        List<String> known = Stream.of(List.of(BROADCAST, NEXT), groups.keySet(), stations.keySet())
                .flatMap(Collection::stream)
                .toList();
        String mend = isPattern(name) ? "put the pattern in a group, and send to that" : Suggestions.mend(name, known);
        throw to.error("there is no station or group " + Suggestions.quote(name) + "; " + mend);
    }

    /** The stations that a name, a pattern or a list of them picks, each once and in the scenario's order. */
    List<Integer> stations(Setting selection) {
        return stationsAsListed(selection).stream().sorted().toList();
    }

    /** The same, in the order of the list. */
    List<Integer> stationsAsListed(Setting selection) {
        List<List<Integer>> picked = new ArrayList<>();
        for (Setting item : selection.items()) {
            if (!stations.containsKey(item.text()) && stations.containsKey(item.text() + "1")) {
                throw item.error("there is no station " + Suggestions.quote(item.text()) + "; did you mean '"
                        + item.text() + "*'?");
            }
            List<Integer> some = isPattern(item.text()) ? matching(item) : List.of(station(item));
            picks += some.size();
            if (picks > MAX_PICKS) {
                throw item.error(
                        "patterns pick more than " + MAX_PICKS + " stations in all; use fewer or narrower ones");
            }
            picked.add(some);
        }
        // Those that give one pattern share its list.
        return picked.size() == 1
                ? picked.get(0)
                : picked.stream().flatMap(List::stream).distinct().toList();
    }

    private List<Integer> matching(Setting pattern) {
        List<Integer> some = matches.computeIfAbsent(pattern.text(), text -> search(pattern));
        if (some.isEmpty()) {
            throw pattern.error("no station matches " + Suggestions.quote(pattern.text()) + "; "
                    + Suggestions.mend(pattern.text().replace("*", ""), stations.keySet()));
        }
        return some;
    }

    private List<Integer> search(Setting pattern) {
        String text = pattern.text();
        String lower = text.toLowerCase(Locale.ROOT);
        List<Integer> some = new ArrayList<>();
        String nearMiss = null;
        for (String name : candidatesFor(text)) {
            if (fits(text, name)) {
                some.add(stations.get(name));
            } else if (nearMiss == null && fits(lower, name.toLowerCase(Locale.ROOT))) {
                nearMiss = name;
            }
        }
        if (nearMiss != null && !some.isEmpty()) {
            warnings.accept(pattern.describe(Suggestions.quote(text) + " leaves out " + Suggestions.quote(nearMiss)
                    + ", whose letter case differs; rename the station if it belongs here"));
        }
        return List.copyOf(some);
    }

    /** The names that begin as a pattern does, in any letter case, in the scenario's order. */
    Collection<String> candidatesFor(String pattern) {
        // Beyond ASCII, a letter's lower case may depend on what follows it.
        String start = NOT_LITERAL.split(pattern, 2)[0].toLowerCase(Locale.ROOT);
        if (start.isEmpty() || matches.size() < PATTERNS_WITHOUT_INDEX) {
            return stations.keySet();
        }
        if (byLowerCase.isEmpty()) {
            stations.keySet()
                    .forEach(name -> byLowerCase
                            .computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                            .add(name));
        }
        return byLowerCase.tailMap(start, true).entrySet().stream()
                .takeWhile(entry -> entry.getKey().startsWith(start))
                .flatMap(entry -> entry.getValue().stream())
                .sorted(Comparator.comparing(stations::get))
                .toList();
    }

    private void claim(Setting where, String name, long address) {
        if (name.equalsIgnoreCase(NEXT) || name.equalsIgnoreCase(BROADCAST)) {
            throw where.error("'" + name + "' has its own meaning in `to`; choose another name");
        }
        boolean unfit = name.chars().anyMatch(c -> c == ',' || Character.isISOControl(c));
        if (name.isEmpty() || name.length() > MAX_NAME_CHARACTERS || isPattern(name) || unfit) {
            throw where.error(Suggestions.quote(name) + " cannot be a name; use 1 to " + MAX_NAME_CHARACTERS
                    + " characters on one line, with no comma, * or ?");
        }
        if (stations.containsKey(name) || groups.containsKey(name)) {
            throw where.error("the name '" + name + "' is used twice; choose another");
        }
        addresses.put(name, address);
        String owner = owners.putIfAbsent(address, name);
        if (owner != null) {
            throw where.error("'" + name + "' and '" + owner + "' have the same address; give one of them another");
        }
    }

    private static int lookUp(Setting name, Map<String, Integer> known, String kind) {
        Integer index = known.get(name.text());
        if (index == null) {
            throw name.error("there is no " + kind + " " + Suggestions.quote(name.text()) + "; "
                    + Suggestions.mend(name.text(), known.keySet()));
        }
        return index;
    }

    private static boolean isPattern(String text) {
        return text.indexOf('*') >= 0 || text.indexOf('?') >= 0;
    }

    /** Goes back only to the last star, so no pattern takes exponential time as a regular expression could. */
    private static boolean fits(String pattern, String name) {
        int p = 0;
        int n = 0;
        int afterStar = -1;
        int starEnd = 0;
        while (n < name.length()) {
            char wanted = p < pattern.length() ? pattern.charAt(p) : '\0';
            if (wanted == '*') {
                afterStar = ++p;
                starEnd = n;
            } else if (wanted == '?' || wanted == name.charAt(n)) {
                p++;
                n++;
            } else if (afterStar >= 0) {
                p = afterStar;
                n = ++starEnd;
            } else {
                return false;
            }
        }
        return pattern.chars().skip(p).allMatch(c -> c == '*');
    }
}
