package org.rollcall.tools.scenario;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rollcall.host.Catalog;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.sim.scenario.ProtocolChoice;
import org.rollcall.sim.scenario.Scenario;

/** Reads {@code protocols}, with its parameters and variants, and resolves the names that refer to it. */
final class ProtocolsReader {
    private static final String BASE = "base";

    private final Catalog catalog;
    private final Map<String, ProtocolChoice> choices = new LinkedHashMap<>();

    /** Each gives the reason why a protocol cannot run in this scenario, if it has one. */
    private final List<Function<ProtocolChoice, Optional<String>>> refusals = new ArrayList<>();

    ProtocolsReader(Section root, Catalog catalog) {
        this.catalog = catalog;
        catalog.all().forEach(descriptor -> choices.put(descriptor.id(), ProtocolChoice.withDefaults(descriptor)));
        root.find("protocols").ifPresent(this::read);
    }

    /** From now on a protocol that needs timing is refused, and {@code all} leaves it out. */
    void keepToPacketRadio() {
        keepTo(Catalog::runsOnPacketRadio, id -> catalog.refusalOnPacketRadio(id) + ", or `radio.kind: timed`");
    }

    /** The same for a protocol that cannot run with access points. */
    void keepToBss() {
        keepTo(ProtocolDescriptor::runsInBss, id -> Catalog.refusalInBss(id) + ", or remove `role: ap`");
    }

    /** The same for one whose timetable these stations could not keep. */
    void keepToRatesOf(Scenario scenario) {
        refusals.add(scenario::timetableConflict);
    }

    ProtocolChoice choice(Setting name) {
        ProtocolChoice choice = choices.get(name.text().toLowerCase(Locale.ROOT));
        if (choice == null) {
            throw name.error("unknown protocol " + Suggestions.quote(name.text()) + "; "
                    + Suggestions.mend(name.text(), choices.keySet()) + " (one of your own needs --plugin JAR)");
        }
        refusalOf(choice).ifPresent(reason -> {
            throw name.error(reason);
        });
        return choice;
    }

    /** From a list, names with commas between them, or {@code all}. */
    List<ProtocolChoice> choices(Setting names) {
        if (names.is("all")) {
            return choices.values().stream()
                    .filter(choice -> refusalOf(choice).isEmpty())
                    .toList();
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

    private void keepTo(Predicate<ProtocolDescriptor> runs, UnaryOperator<String> reasonById) {
        refusals.add(choice ->
                catalog.find(choice.id()).filter(runs.negate()).map(refused -> reasonById.apply(refused.id())));
    }

    private Optional<String> refusalOf(ProtocolChoice choice) {
        return refusals.stream()
                .flatMap(refusal -> refusal.apply(choice).stream())
                .findFirst();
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
