package org.rollcall.port;

import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Stream;
import org.rollcall.mac.host.StationConfig;
import org.rollcall.mac.setting.StationSetting;

/** Writes the code that carries each declared setting from C's {@code rc_config} to Java's {@link StationConfig}. */
final class ConfigGlue {
    private static final List<Field> FIELDS = Stream.of(StationConfig.class.getFields())
            .filter(field -> field.isAnnotationPresent(StationSetting.class))
            .toList();

    private ConfigGlue() {}

    /** Statements that leave the settings in a variable named {@code config}. */
    static String java() {
        StringBuilder text = new StringBuilder("var config = new " + StationConfig.class.getName() + "();");
        for (Field field : FIELDS) {
            text.append("\nconfig.%s = %s Library.setting(%d);"
                    .formatted(
                            field.getName(),
                            field.getType() == boolean.class ? "0 !=" : "(" + field.getType() + ")",
                            field.getAnnotation(StationSetting.class).number()));
        }
        return text.toString();
    }

    /** Defines {@code RC_SETTINGS(X)}, which is {@code X(number, field, default)} for each setting. */
    static String header() throws IllegalAccessException {
        StringBuilder text = new StringBuilder("#define RC_SETTINGS(X)");
        for (Field field : FIELDS) {
            StationSetting declared = field.getAnnotation(StationSetting.class);
            Object value = field.get(new StationConfig());
            text.append(" \\\nX(%d, %s, %s)"
                    .formatted(
                            declared.number(),
                            declared.cName(),
                            value instanceof Long ? "INT64_C(" + value + ")" : value));
        }
        return text.append('\n').toString();
    }
}
