package org.rollcall.tools.scenario;

import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.Addresses;
import org.rollcall.mac.frame.Address;
import org.rollcall.mac.frame.Frame;
import org.rollcall.mac.host.SendOptions;
import org.rollcall.sim.api.AccessCategory;
import org.rollcall.sim.scenario.ProgramAction;
import org.rollcall.tools.format.Json;

/** What a program did in its turn, as a saved scenario has it. The writer stands beside the reader. */
final class ProgramActions {
    private static final SendOptions DEFAULTS = new SendOptions();

    private ProgramActions() {}

    static Map<String, @Nullable Object> write(ProgramAction action) {
        if (action instanceof ProgramAction.Send send) {
            Map<String, @Nullable Object> fields = Json.object(
                    "send",
                    Addresses.format(send.destination()),
                    "base64",
                    Base64.getEncoder().encodeToString(send.message()));
            Map<String, @Nullable Object> usual = write(DEFAULTS);
            write(send.options()).forEach((key, value) -> {
                if (!Objects.equals(value, usual.get(key))) {
                    fields.put(key, value);
                }
            });
            return fields;
        }
        if (action instanceof ProgramAction.Refuse refuse) {
            return Json.object("refuse", Addresses.format(refuse.destination()), "count", refuse.count());
        }
        if (action instanceof ProgramAction.Join join) {
            return Json.object(join.member() ? "join" : "leave", Addresses.format(join.group()));
        }
        return Json.object("overhear", ((ProgramAction.Overhear) action).on());
    }

    private static Map<String, @Nullable Object> write(SendOptions options) {
        return Json.object(
                "reliable",
                options.reliable,
                "lifetime-ns",
                options.lifetimeNanos,
                "retry-limit",
                options.retryLimit,
                "quorum",
                options.quorum,
                "category",
                AccessCategory.ofNumber(options.category).word(),
                "expect",
                Arrays.stream(options.expected, 0, options.expectedCount)
                        .mapToObj(Addresses::format)
                        .toList(),
                "only",
                options.onlyExpected);
    }

    static ProgramAction read(Setting item) {
        Set<String> keys = item.entries().keySet();
        if (keys.contains("send")) {
            return readSend(item.section(
                    "send",
                    "base64",
                    "reliable",
                    "lifetime-ns",
                    "retry-limit",
                    "quorum",
                    "category",
                    "expect",
                    "only"));
        }
        if (keys.contains("refuse")) {
            Section refuse = item.section("refuse", "count");
            return new ProgramAction.Refuse(
                    address(refuse.require("refuse", "02:00:00:00:00:01")),
                    refuse.require("count", "1").integer(1, 100_000_000));
        }
        Section action = item.section("join", "leave", "overhear");
        if (keys.size() != 1) {
            throw item.error("an action has exactly one of send, refuse, join, leave and overhear");
        }
        String verb = keys.iterator().next().toLowerCase(Locale.ROOT);
        return verb.equals("overhear")
                ? new ProgramAction.Overhear(action.require(verb, "true").bool())
                : new ProgramAction.Join(address(action.require(verb, "01:00:5e:00:00:01")), verb.equals("join"));
    }

    /** A program may give any value, which its station then refuses, and so must the replay's. */
    private static ProgramAction readSend(Section send) {
        SendOptions options = new SendOptions();
        options.reliable = send.find("reliable").map(Setting::bool).orElse(DEFAULTS.reliable);
        options.lifetimeNanos = send.find("lifetime-ns")
                .map(given -> given.whole(Unit.COUNT, Long.MIN_VALUE, Long.MAX_VALUE))
                .orElse(DEFAULTS.lifetimeNanos);
        options.retryLimit = integer(send, "retry-limit", DEFAULTS.retryLimit);
        options.quorum = integer(send, "quorum", DEFAULTS.quorum);
        options.category = send.find("category")
                .map(given -> AccessCategory.ofWord(given.choice(AccessCategory.words()))
                        .number())
                .orElse(DEFAULTS.category);
        options.expected =
                send.items("expect").stream().mapToLong(ProgramActions::address).toArray();
        options.expectedCount = options.expected.length;
        options.onlyExpected = send.find("only").map(Setting::bool).orElse(DEFAULTS.onlyExpected);
        return new ProgramAction.Send(
                address(send.require("send", "02:00:00:00:00:01")),
                message(send.require("base64", "qqoDAAAAiLY=")),
                options);
    }

    private static int integer(Section section, String key, int otherwise) {
        return section.find(key)
                .map(given -> given.integer(Integer.MIN_VALUE, Integer.MAX_VALUE))
                .orElse(otherwise);
    }

    private static byte[] message(Setting given) {
        byte[] message;
        try {
            message = Base64.getDecoder().decode(given.text());
        } catch (IllegalArgumentException e) {
            throw given.error("this is not base64; save the scenario again");
        }
        if (message.length > Frame.MAX_MSDU_BYTES) {
            throw given.error("the message has " + message.length + " bytes; shorten it to " + Frame.MAX_MSDU_BYTES);
        }
        return message;
    }

    private static long address(Setting given) {
        long address = Addresses.parse(given.text());
        if (address == Address.NONE) {
            throw given.error(
                    "cannot read " + Suggestions.quote(given.text()) + "; write an address such as 02:00:00:00:00:01");
        }
        return address;
    }
}
