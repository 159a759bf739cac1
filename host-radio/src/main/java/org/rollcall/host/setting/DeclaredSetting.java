package org.rollcall.host.setting;

import java.lang.reflect.Field;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.setting.StationSetting;

/** One field of {@link StationConfig}, with its declaration. Every value passes as a {@code long}, and a flag as 0 or 1. */
public record DeclaredSetting(Field field, StationSetting declaration) {
    /** In the order of their numbers, which count from 1. */
    public static final List<DeclaredSetting> ALL = Stream.of(StationConfig.class.getFields())
            .filter(field -> field.isAnnotationPresent(StationSetting.class))
            .map(field -> new DeclaredSetting(field, field.getAnnotation(StationSetting.class)))
            .sorted(Comparator.comparingInt(setting -> setting.declaration.number()))
            .toList();

    /** Those that a scenario gives under {@code mac}. */
    public static final List<DeclaredSetting> KEYED =
            ALL.stream().filter(setting -> !setting.key().isEmpty()).toList();

    public static StationConfig copyOf(StationConfig config) {
        StationConfig copy = new StationConfig();
        ALL.forEach(setting -> setting.set(copy, setting.get(config)));
        return copy;
    }

    public static List<Long> valuesOf(StationConfig config) {
        return ALL.stream().map(setting -> setting.get(config)).toList();
    }

    public String key() {
        return declaration.key();
    }

    public long defaultValue() {
        return get(new StationConfig());
    }

    public long get(StationConfig config) {
        try {
            return field.getType() == boolean.class ? (field.getBoolean(config) ? 1 : 0) : field.getLong(config);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a setting is a public field", e);
        }
    }

    /**
     * Sets the field.
     *
     * @throws IllegalArgumentException if it cannot hold the value
     */
    public void set(StationConfig config, long value) {
        try {
            if (field.getType() == long.class) {
                field.setLong(config, value);
            } else if (field.getType() == boolean.class) {
                field.setBoolean(config, value != 0);
            } else if (value == (int) value) {
                field.setInt(config, (int) value);
            } else {
                throw new IllegalArgumentException(field.getName() + " cannot hold " + value);
            }
        } catch (IllegalAccessException e) {
            throw new LinkageError("a setting is a public field", e);
        }
    }
}
