package org.rollcall.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.catalog.ProtocolDescriptor;

/** Where the built-in protocols are, and how they keep their state. */
class ProtocolLayoutTest {
    private static final String PROTOCOLS = "org.rollcall.mac.multicast";
    private static final String FAMILIES = "org.rollcall.mac.family";
    private static final Path SOURCE = Path.of("../firmware-mac/src/main/java");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(PROTOCOLS, FAMILIES);

    private static final List<ProtocolDescriptor> DESCRIPTORS = ServiceLoader.load(ProtocolDescriptor.class).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    @Test
    void eachProtocolIsInThePackageOfItsNameAndNothingElseIsThere() {
        assertThat(DESCRIPTORS)
                .isNotEmpty()
                .allSatisfy(descriptor ->
                        assertThat(descriptor.getClass().getPackageName()).isEqualTo(packageOf(descriptor)));
        assertThat(CLASSES.getPackage(PROTOCOLS).getSubpackages())
                .extracting(subpackage -> subpackage.getName())
                .containsExactlyInAnyOrderElementsOf(
                        DESCRIPTORS.stream().map(ProtocolLayoutTest::packageOf).toList());
    }

    @Test
    void eachProtocolsPackageDrawsItsExchange() {
        assertThat(DESCRIPTORS)
                .allSatisfy(descriptor -> assertThat(
                                SOURCE.resolve(packageOf(descriptor).replace('.', '/'))
                                        .resolve("package-info.java"))
                        .content()
                        .contains("<pre>"));
    }

    @Test
    void noProtocolDependsOnAnother() {
        slices().matching(PROTOCOLS + ".(*)..").should().notDependOnEachOther().check(CLASSES);
    }

    @Test
    void noFamilyDependsOnAProtocol() {
        noClasses()
                .that()
                .resideInAPackage(FAMILIES + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(PROTOCOLS + "..")
                .check(CLASSES);
    }

    @Test
    void aStateIsPrivateAndOneMethodChangesIt() {
        assertThat(CLASSES.stream().flatMap(ProtocolLayoutTest::states))
                .isNotEmpty()
                .allSatisfy(state -> {
                    assertThat(state.getModifiers()).as(state.getFullName()).contains(JavaModifier.PRIVATE);
                    assertThat(state.getAccessesToSelf().stream()
                                    .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET)
                                    .map(JavaFieldAccess::getOrigin)
                                    .filter(writer -> !writer.isConstructor())
                                    .distinct())
                            .as("the methods that change " + state.getFullName())
                            .hasSize(1);
                });
    }

    @Test
    void aClassAndItsFamilyHaveOneStateBetweenThem() {
        assertThat(CLASSES)
                .allSatisfy(type -> assertThat(type.getClassHierarchy().stream()
                                .filter(ancestor -> CLASSES.contain(ancestor.getName()))
                                .flatMap(ProtocolLayoutTest::states))
                        .hasSizeLessThan(2));
    }

    @Test
    void whatAListenerIsToldBeginsWithOn() {
        methods()
                .that()
                .areDeclaredInClassesThat()
                .haveNameMatching(".*(Listener|Owner)")
                .and()
                .haveRawReturnType(void.class)
                .should()
                .haveNameMatching("on[A-Z].*")
                .check(CLASSES);
    }

    private static String packageOf(ProtocolDescriptor descriptor) {
        return PROTOCOLS + "." + descriptor.id().replace("-", "");
    }

    private static Stream<JavaField> states(JavaClass type) {
        return type.getFields().stream()
                .filter(field -> !field.getModifiers().contains(JavaModifier.STATIC))
                .filter(field -> field.getRawType().isEnum()
                        && field.getRawType().getSimpleName().equals("State"));
    }
}
