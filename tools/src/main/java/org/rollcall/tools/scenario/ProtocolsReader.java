package org.rollcall.tools.scenario;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rollcall.hal.Capability;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.sim.scenario.ProtocolChoice;

/** Reads {@code protocols}, with its parameters and variants, and resolves the names that refer to it. */
final class ProtocolsReader {
    private static final String BASE = "base";

    private final Catalog catalog;
    private final Map<String, ProtocolChoice> choices = new LinkedHashMap<>();

    private boolean isPacketRadio;
    private boolean hasAccessPoints;
    private boolean hasMixedRates;

    ProtocolsReader(Section root, Catalog catalog) {
        this.catalog = catalog;
        catalog.all().forEach(descriptor -> choices.put(descriptor.id(), ProtocolChoice.withDefaults(descriptor)));
        root.find("protocols").ifPresent(this::read);
    }

    /** From now on a protocol that needs timing is refused, and {@code all} leaves it out. */
    void keepToPacketRadio() {
        isPacketRadio = true;
    }

    /** The same for a protocol that cannot run with access points. */
    void keepToBss() {
        hasAccessPoints = true;
    }

    /** The same for one whose stations each work a common timetable out from their own rate. */
    void keepToMixedRates() {
        hasMixedRates = true;
    }

    ProtocolChoice choice(Setting name) {
        ProtocolChoice choice = choices.get(name.text().toLowerCase(Locale.ROOT));
        if (choice == null) {
            throw name.error("unknown protocol " + Suggestions.quote(name.text()) + "; "
                    + Suggestions.mend(name.text(), choices.keySet()) + " (one of your own needs --plugin JAR)");
        }
        if (lacksOneTimetable(choice)) {
            throw name.error(
                    "the protocol '" + choice.id()
                            + "' keeps a common timetable, which needs one rate at all stations; remove `phy` from the stations");
        }
        if (!runs(choice)) {
            throw name.error(
                    hasAccessPoints
                            ? Catalog.refusalInBss(choice.id()) + ", or remove `role: ap`"
                            : catalog.refusalOnPacketRadio(choice.id()) + ", or `radio.kind: timed`");
        }
        return choice;
    }

    /** From a list, names with commas between them, or {@code all}. */
    List<ProtocolChoice> choices(Setting names) {
        if (names.is("all")) {
            return choices.values().stream().filter(this::runs).toList();
        }
        Set<ProtocolChoice> chosen = new LinkedHashSet<>();
        for (Setting item : names.items()) {
            for (String name : item.text().split(",", -1)) {
                Setting one =
                        new Setting(item.key(), new Tree.Scalar(item.tree().place(), name, false));
                if (!chosen.add(choice(one))) {
                    throw one.error(Suggestions.quote(one.text()) + " is listed twice; keep one");
                }
            }
        }
        if (chosen.isEmpty()) {
            throw names.error("the list is empty; name a protocol, such as plain");
        }
        return List.copyOf(chosen);
    }

    ProtocolChoice plain() {
        return requireNonNull(choices.get("plain"));
    }

    private boolean runs(ProtocolChoice choice) {
        ProtocolDescriptor descriptor = catalog.find(choice.id()).orElseThrow();
        return (!isPacketRadio || Catalog.runsOnPacketRadio(descriptor))
                && (!hasAccessPoints || descriptor.runsInBss())
                && !lacksOneTimetable(choice);
    }

    private boolean lacksOneTimetable(ProtocolChoice choice) {
        return hasMixedRates && catalog.find(choice.id()).orElseThrow().needs().contains(Capability.COMMON_CLOCK);
    }

    /** Registered protocols come first, so that a variant starts from its base's parameters wherever it stands. */
    private void read(Setting protocols) {
        if (!protocols.isMapping()) {
            throw protocols.error("this key holds parameters; to choose what runs, write `protocol:`");
        }
        Map<String, Setting> blocks = new LinkedHashMap<>();
        protocols.entries().forEach((typed, entry) -> {
            Tree value =
                    Setting.isNothing(entry.value()) ? new Tree.Mapping(entry.keyPlace(), Map.of()) : entry.value();
            Setting earlier = blocks.put(typed.toLowerCase(Locale.ROOT), new Setting(protocols.keyOf(typed), value));
            if (earlier != null) {
                throw Setting.givenTwice(
                        entry.keyPlace(), protocols.keyOf(typed), earlier.tree().place());
            }
        });
        for (ProtocolDescriptor descriptor : catalog.all()) {
            Setting block = blocks.remove(descriptor.id());
            if (block != null) {
                choices.put(descriptor.id(), configure(descriptor.id(), descriptor, block, List.of()));
            }
        }
        blocks.forEach((label, block) -> choices.put(label, variant(label, block)));
    }

    private ProtocolChoice variant(String label, Setting block) {
        Setting base = block.entries().entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(BASE))
                .map(entry -> new Setting(block.keyOf(BASE), entry.getValue().value()))
                .findFirst()
                .orElseThrow(() -> block.error("unknown protocol " + Suggestions.quote(label)
                        + " (a variant needs `base: ID`); " + Suggestions.mend(label, catalog.ids())));
        // The label becomes part of a capture's file name.
        if (!label.matches("[a-z0-9][a-z0-9_-]{0,63}") || label.equals("all")) {
            throw block.error("name a variant with letters, digits, - and _, and not 'all'");
        }
        ProtocolDescriptor descriptor = catalog.find(base.text().toLowerCase(Locale.ROOT))
                .orElseThrow(() -> base.error("unknown protocol " + Suggestions.quote(base.text()) + "; "
                        + Suggestions.mend(base.text(), catalog.ids())));
        return configure(label, descriptor, block, List.of(BASE));
    }

    private ProtocolChoice configure(
            String label, ProtocolDescriptor descriptor, Setting block, List<String> otherKeys) {
        List<Parameter> parameters = descriptor.parameters();
        Section section = new Section(
                block,
                Stream.concat(parameters.stream().map(Parameter::name), otherKeys.stream())
                        .toList());
        List<Integer> values =
                new ArrayList<>(requireNonNull(choices.get(descriptor.id())).parameters());
        for (int i = 0; i < values.size(); i++) {
            Parameter parameter = parameters.get(i);
            values.set(
                    i,
                    section.find(parameter.name())
                            .map(value -> valueOf(value, parameter))
                            .orElse(values.get(i)));
        }
        return new ProtocolChoice(label, descriptor.id(), List.copyOf(values), descriptor.needs());
    }

    private static int valueOf(Setting value, Parameter parameter) {
        List<String> words = parameter.words();
        if (words.equals(List.of("off", "on"))) {
            return value.bool() ? 1 : 0;
        }
        if (!words.isEmpty()) {
            return words.indexOf(value.choice(words.toArray(String[]::new)));
        }
        if (parameter.unit().equals("%")) {
            return value.percent(parameter.min(), parameter.max());
        }
        // Where 0 stands for all, as in a quorum, the word does too.
        return parameter.min() == 0 && parameter.unit().equals("members") && value.is("all")
                ? 0
                : value.integer(parameter.min(), parameter.max());
    }
}
