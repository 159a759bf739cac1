package org.rollcall.tools.decode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rollcall.host.capture.fields.Dissector;
import org.rollcall.host.capture.fields.FieldSink;

/** Keeps some fields of one frame at a time. Of a list it keeps only the number of items. */
final class ChosenFields implements FieldSink {
    enum Type {
        ABSENT,
        NUMBER,
        FLAG,
        ADDRESS,
        BYTES,
        LIST
    }

    /** One field, as the last frame has it. */
    static final class Field {
        final String name;
        Type type = Type.ABSENT;

        /** A flag is 1 or 0, a list the number of its items, and bytes their offset in the frame. */
        long value;

        /** Where its bytes end. */
        int end;

        private Field(String name) {
            this.name = name;
        }

        boolean isPresent() {
            return type != Type.ABSENT;
        }

        boolean isSet() {
            return type == Type.FLAG && value == 1;
        }
    }

    private final Map<String, Field> chosen = new HashMap<>();
    private final List<Field> present = new ArrayList<>();

    private @Nullable Field list;
    private boolean inItem;

    Field choose(String name) {
        return chosen.computeIfAbsent(name, Field::new);
    }

    Field[] chooseAll(String... names) {
        return List.of(names).stream().map(this::choose).toArray(Field[]::new);
    }

    void read(byte[] frame) {
        present.forEach(field -> field.type = Type.ABSENT);
        present.clear();
        Dissector.dissect(frame, this);
    }

    @Override
    public void number(String name, long value) {
        keep(name, Type.NUMBER, value);
    }

    @Override
    public void flag(String name, boolean value) {
        keep(name, Type.FLAG, value ? 1 : 0);
    }

    @Override
    public void address(String name, long address) {
        keep(name, Type.ADDRESS, address);
    }

    @Override
    public void bytes(String name, byte[] bytes, int from, int to) {
        Field field = keep(name, Type.BYTES, from);
        if (field != null) {
            field.end = to;
        }
    }

    @Override
    public void beginList(String name) {
        list = keep(name, Type.LIST, 0);
    }

    @Override
    public void beginItem() {
        inItem = true;
        if (list != null) {
            list.value++;
        }
    }

    @Override
    public void endItem() {
        inItem = false;
    }

    @Override
    public void endList() {}

    private @Nullable Field keep(String name, Type type, long value) {
        Field field = inItem ? null : chosen.get(name);
        if (field != null) {
            field.type = type;
            field.value = value;
            present.add(field);
        }
        return field;
    }
}
