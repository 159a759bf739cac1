package org.rollcall.host.capture.fields;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rollcall.mac.frame.Address;

/** Fields as a person or a script gave them. It notes which are asked for, so that a stray one is never ignored. */
public final class FieldValues {
    /** A frame is asked for dozens. */
    private static final int ROOM_FOR_NAMES = 128;

    private final Map<?, ?> fields;
    private final String prefix;
    private final Set<String> asked = new LinkedHashSet<>(ROOM_FOR_NAMES);

    /** Values are numbers, booleans, strings, lists and maps. The prefix goes before a name in messages. */
    public FieldValues(Map<?, ?> fields, String prefix) {
        this.fields = fields;
        this.prefix = prefix;
    }

    public @Nullable Object get(String name) {
        asked.add(name);
        return fields.get(name);
    }

    public boolean has(String name) {
        return get(name) != null;
    }

    /** An unsigned number, which may be written as a string, and there in hex. */
    public long number(String name, int bits, long otherwise) {
        Object value = get(name);
        if (value == null) {
            return otherwise;
        }
        if ((value instanceof Long || value instanceof Integer)
                && bits < 63
                && ((Number) value).longValue() >>> bits == 0) {
            return ((Number) value).longValue();
        }
        String text = value.toString().strip();
        BigInteger number = null;
        if (text.matches("\\d{1,20}(\\.0*)?")) {
            number = new BigDecimal(text).toBigInteger();
        } else if (text.matches("0[xX]\\p{XDigit}{1,16}")) {
            number = new BigInteger(text.substring(2), 16);
        }
        if (number == null || number.bitLength() > bits) {
            throw wrong(name, "a whole number from 0 to " + Long.toUnsignedString(-1L >>> (64 - bits)));
        }
        return number.longValue();
    }

    public boolean flag(String name) {
        Object value = get(name);
        if (value == null || value instanceof Boolean) {
            return Boolean.TRUE.equals(value);
        }
        String text = value.toString().toLowerCase(Locale.ROOT);
        if (!Set.of("true", "false", "1", "0", "null").contains(text)) {
            throw wrong(name, "true or false");
        }
        return text.equals("true") || text.equals("1");
    }

    public long address(String name, long otherwise) {
        Object value = get(name);
        if (value == null || "broadcast".equals(value)) {
            return value == null ? otherwise : Address.BROADCAST;
        }
        byte[] bytes = value instanceof String text ? Hex.parse(text) : null;
        if (bytes == null || bytes.length != Address.BYTES) {
            throw wrong(name, "an address such as \"02:00:00:00:00:01\"");
        }
        return Address.read(bytes, 0);
    }

    public byte[] bytes(String name, byte[] otherwise) {
        Object value = get(name);
        byte[] bytes = value == null ? otherwise : value instanceof String text ? Hex.parse(text) : null;
        if (bytes == null) {
            throw wrong(name, "a string with two hex digits for each byte");
        }
        return bytes;
    }

    public FieldValues object(String name) {
        return nested(name, Objects.requireNonNullElse(get(name), Map.of()));
    }

    public List<FieldValues> list(String name) {
        if (!(Objects.requireNonNullElse(get(name), List.of()) instanceof List<?> items)) {
            throw wrong(name, "a list of objects");
        }
        return IntStream.range(0, items.size())
                .mapToObj(i -> nested(name + "." + i, items.get(i)))
                .toList();
    }

    /** Refuses a field that nobody has asked for. */
    public void requireAllUsed(String owner) {
        for (Object name : fields.keySet()) {
            if (!asked.contains(name.toString())) {
                throw new FieldException(
                        owner + " has no field '" + prefix + name + "'", name.toString(), List.copyOf(asked));
            }
        }
    }

    public FieldException wrong(String name, String expected) {
        String found = String.valueOf(fields.get(name));
        return new FieldException(prefix + name + ": cannot use '" + found.substring(0, Math.min(found.length(), 60))
                + "'; write " + expected);
    }

    private FieldValues nested(String name, @Nullable Object value) {
        if (!(value instanceof Map<?, ?> map)) {
            throw new FieldException(prefix + name + ": write an object, in braces");
        }
        return new FieldValues(map, prefix + name + ".");
    }
}
