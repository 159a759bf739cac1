package org.rollcall.conformance.fuzz;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rollcall.host.RandomStream;
import org.rollcall.host.capture.fields.Assembler;
import org.rollcall.host.capture.fields.FieldValues;
import org.rollcall.mac.frame.CodePoints;
import org.rollcall.sim.scenario.Group;
import org.rollcall.sim.scenario.StationSpec;

/**
 * Makes whole frames of {@code rollcall}, which random bytes would almost never be. Lives and positions are few, so that
 * forged pieces, repairs and calls meet in one window.
 */
final class RollcallFrames {
    private static final long[] BASES = {0, 0, 0, 1000, 4090, 0x7FFF_FFF0L, 0xFFFF_FFF0L};
    private static final int[] SPANS = {1, 2, 3, 8, 9, 127, 128};
    private static final int[] LACKS = {0, 0, 1, 2, 128, 254, 255};

    private final RandomStream random;
    private final IntSupplier words;

    /** {@code words} gives values of 16 bits. */
    RollcallFrames(RandomStream random, IntSupplier words) {
        this.random = random;
        this.words = words;
    }

    byte[] next() {
        Map<String, Object> fields = new HashMap<>(Map.of("ta", hexOf(station()), "duration", words.getAsInt()));
        switch (random.nextInt(7)) {
            case 0 -> piece(fields);
            case 1 -> repair(fields);
            case 2 -> slotCall(fields);
            case 3 -> slotAnswer(fields);
            case 4 -> lateCall(fields);
            case 5 -> trial(fields);
            default -> report(fields);
        }
        return Assembler.assemble(new FieldValues(fields, ""));
    }

    private void piece(Map<String, Object> fields) {
        label(fields, CodePoints.PIECE_CONCEALMENT, random.nextInt(40));
        Stream.of("continues", "continued", "plain").forEach(flag -> fields.put(flag, random.nextInt(4) == 0));
    }

    private void repair(Map<String, Object> fields) {
        int length = random.nextInt(40);
        label(fields, CodePoints.SYMBOL_CONCEALMENT, length);
        int span = span(fields);
        Stream.of("closed", "oldest").forEach(flag -> fields.put(flag, coin()));
        fields.put("row", coin() ? random.nextInt(span) : 128 + random.nextInt(128));
        fields.put("coded_length", coin() ? length : words.getAsInt());
        if (coin()) {
            fields.put("horizon", words.getAsInt());
        }
    }

    private void slotCall(Map<String, Object> fields) {
        fields.putAll(Map.of("type", "coded-control", "room", octet()));
        fields.putAll(
                coin()
                        ? Map.of("code", CodePoints.CONTROL_SLOT_CALL, "slot_time", words.getAsInt())
                        : Map.of("code", CodePoints.CONTROL_UNIT_CALL, "answer_mcs", random.nextInt(12)));
        fields.put("members", some(() -> Map.of("address", hexOf(station()))));
        question(fields);
    }

    private void slotAnswer(Map<String, Object> fields) {
        fields.putAll(Map.of("type", "coded-control", "code", CodePoints.CONTROL_SLOT_ANSWER, "ra", hexOf(station())));
        fields.putAll(Map.of("token", words.getAsInt(), "heard", words.getAsInt()));
        findings(fields);
    }

    private void lateCall(Map<String, Object> fields) {
        action(fields, CodePoints.ACTION_LATE_CALL);
        fields.putAll(Map.of("wait", words.getAsInt(), "spread", words.getAsInt(), "copies", random.nextInt(5)));
        fields.put("tags", some(() -> Map.of("tag", tag())));
        question(fields);
    }

    private void trial(Map<String, Object> fields) {
        action(fields, CodePoints.ACTION_TRIAL);
        fields.putAll(Map.of("type", "action-no-ack", "token", words.getAsInt(), "needed", random.nextInt(3)));
    }

    private void report(Map<String, Object> fields) {
        action(fields, CodePoints.ACTION_REPORT);
        fields.putAll(Map.of("ra", coin() ? "broadcast" : hexOf(CodePoints.CONCEALMENT), "address3", hexOf(station())));
        fields.put(
                "entries",
                some(() -> findings(
                        new HashMap<>(Map.of("tag", tag(), "call", words.getAsInt(), "held", words.getAsInt())))));
    }

    private void label(Map<String, Object> fields, long concealment, int length) {
        fields.putAll(Map.of("type", "data", "ra", hexOf(concealment), "address3", destination()));
        fields.putAll(Map.of("life", random.nextInt(3), "position", position(), "body", bytes(length)));
    }

    private static void action(Map<String, Object> fields, int code) {
        fields.putAll(Map.of("type", "action", "oui", "%06x".formatted(CodePoints.COMPANY_ID), "code", code));
    }

    private void question(Map<String, Object> fields) {
        fields.putAll(Map.of("ra", destination(), "call", words.getAsInt(), "life", random.nextInt(3)));
        fields.putAll(Map.of("horizon", words.getAsInt(), "floor", position()));
        List<Map<String, Object>> windows = new ArrayList<>();
        int distance = 0;
        for (int left = coin() ? 1 : 1 + random.nextInt(9); left > 0; left--) {
            Map<String, Object> window = new HashMap<>(Map.of("distance", distance));
            distance += span(window) + random.nextInt(2);
            windows.add(window);
        }
        fields.put("windows", windows);
    }

    private Map<String, Object> findings(Map<String, Object> fields) {
        fields.putAll(Map.of("window_less_one", octet() & 0x7F, "in_order", coin(), "decoders", octet()));
        fields.putAll(Map.of("loss", octet(), "rssi", octet()));
        fields.put("findings", "%02x".formatted(LACKS[random.nextInt(LACKS.length)]) + bytes(random.nextInt(18)));
        return fields;
    }

    /** Adds a span and perhaps its live places, and returns the span. */
    private int span(Map<String, Object> fields) {
        int span = SPANS[random.nextInt(SPANS.length)];
        fields.put("span", span);
        if (coin()) {
            fields.put("live", bytes((span + 7) / 8));
        }
        return span;
    }

    private List<Map<String, Object>> some(Supplier<Map<String, Object>> item) {
        return Stream.generate(item).limit(random.nextInt(5)).toList();
    }

    private long position() {
        return (BASES[random.nextInt(BASES.length)] + random.nextInt(20)) & 0xFFFF_FFFFL;
    }

    private String destination() {
        return hexOf(random.nextInt(4) == 0 ? station() : Group.defaultAddress(0));
    }

    private long station() {
        return StationSpec.defaultAddress(random.nextInt(4));
    }

    private long tag() {
        long address = station();
        return (address ^ (address >> 16) ^ (address >> 32)) & 0xFFFF;
    }

    private String bytes(int count) {
        byte[] bytes = new byte[count];
        for (int at = 0; at < count; at++) {
            bytes[at] = (byte) random.randomBits();
        }
        return HexFormat.of().formatHex(bytes);
    }

    private int octet() {
        return words.getAsInt() & 0xFF;
    }

    private boolean coin() {
        return random.nextInt(2) == 0;
    }

    private static String hexOf(long address) {
        return "%012x".formatted(address);
    }
}
