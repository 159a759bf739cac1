package org.rollcall.host.setting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.host.StationConfig;

class DeclaredSettingTest {
    @Test
    void everyFieldOfTheConfigurationIsDeclared() {
        assertThat(DeclaredSetting.ALL.stream().map(DeclaredSetting::field))
                .containsExactlyInAnyOrderElementsOf(Stream.of(StationConfig.class.getFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .toList());
    }

    @Test
    void theNumbersCountFromOneAndFitAByte() {
        assertThat(DeclaredSetting.ALL.stream()
                        .map(setting -> setting.declaration().number()))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, DeclaredSetting.ALL.size())
                        .boxed()
                        .toList());
        assertThat(DeclaredSetting.ALL).hasSizeLessThan(256);
        assertThat(DeclaredSetting.KEYED.stream().map(DeclaredSetting::key)).doesNotHaveDuplicates();
    }

    @Test
    void eachFieldHasTheTypeOfItsKind() {
        assertThat(DeclaredSetting.ALL)
                .allSatisfy(setting -> assertThat(setting.field().getType())
                        .isEqualTo(
                                switch (cTypeOf(setting)) {
                                    case "bool" -> boolean.class;
                                    case "int32_t" -> int.class;
                                    default -> long.class;
                                }));
    }

    @Test
    void theCHeaderHasJustTheDeclaredFields() throws IOException {
        String header = Files.readString(
                Path.of(System.getProperty("rollcall.root", ".."), "firmware-mac/ports/include/rollcall.h"));
        int end = header.indexOf("} rc_config;");
        String body = header.substring(header.lastIndexOf("typedef struct", end), end);
        assertThat(Pattern.compile("(?m)^ +((?:bool|int32_t|rc_time|rc_address) \\w+);")
                        .matcher(body)
                        .results()
                        .map(match -> match.group(1)))
                .as("the fields of rc_config")
                .containsExactlyInAnyOrderElementsOf(DeclaredSetting.ALL.stream()
                        .map(setting ->
                                cTypeOf(setting) + " " + setting.declaration().cName())
                        .toList());
    }

    @Test
    void aValueThatItsFieldCannotHoldIsRefused() {
        DeclaredSetting retryLimit = DeclaredSetting.ALL.get(8);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> retryLimit.set(new StationConfig(), 1L << 32))
                .withMessageContaining("retryLimit");
    }

    private static String cTypeOf(DeclaredSetting setting) {
        return switch (setting.declaration().kind()) {
            case FLAG -> "bool";
            case NUMBER, THRESHOLD, LIMIT, DISTANCE -> "int32_t";
            case TIME, TIME_OR_NEVER -> "rc_time";
            case ADDRESS, STATION -> "rc_address";
        };
    }
}
