package org.rollcall.host.capture.fields;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rollcall.host.Addresses;

/** Collects fields in the form that {@link Assembler} takes. */
public final class MapSink implements FieldSink {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    private Map<String, Object> current = fields;
    private List<Map<String, Object>> list = new ArrayList<>();

    public Map<String, Object> fields() {
        return fields;
    }

    @Override
    public void number(String name, long value) {
        current.put(name, value >= 0 ? (Object) value : Long.toUnsignedString(value));
    }

    @Override
    public void flag(String name, boolean value) {
        current.put(name, value);
    }

    @Override
    public void address(String name, long address) {
        current.put(name, Addresses.format(address));
    }

    @Override
    public void bytes(String name, byte[] bytes, int from, int to) {
        current.put(name, HexFormat.of().formatHex(bytes, from, to));
    }

    @Override
    public void beginList(String name) {
        list = new ArrayList<>();
        fields.put(name, list);
    }

    @Override
    public void beginItem() {
        current = new LinkedHashMap<>();
        list.add(current);
    }

    @Override
    public void endItem() {
        current = fields;
    }

    @Override
    public void endList() {}
}
