package org.rollcall.tools;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Phy;
import org.rollcall.hal.Rate;
import org.rollcall.host.Catalog;
import org.rollcall.mac.Station;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.protocol.Channel;
import org.rollcall.mac.protocol.ChannelUser;
import org.rollcall.mac.protocol.RoundSender;
import org.rollcall.mac.protocol.TimedAccess;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.rollcall");

    private static final DescribedPredicate<JavaClass> FIRMWARE = describe(
            "are firmware",
            type -> resideInAnyPackage("org.rollcall.hal..", "org.rollcall.mac..")
                            .test(type)
                    && !resideInAnyPackage("..mac.catalog", "..mac.setting").test(type)
                    && !type.isAssignableTo(ProtocolDescriptor.class));

    /** All of the JDK that firmware may call. */
    private static final Pattern PERMITTED_CALLS = Pattern.compile("java\\.lang\\.Math\\.(min|max|abs)\\((int|long).*"
            + "|java\\.lang\\.System\\.arraycopy.*|java\\.util\\.Objects\\.requireNonNull.*"
            + "|java\\.lang\\.(Object|Enum|IllegalArgumentException|IllegalStateException|UnsupportedOperationException)\\.<init>.*"
            + "|java\\.lang\\.Enum\\.valueOf.*|java\\.lang\\.Runnable\\.run.*");

    @Test
    void eachModuleDependsOnlyOnThoseAboveIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("hal")
                .definedBy("org.rollcall.hal..")
                .layer("mac")
                .definedBy("org.rollcall.mac..")
                .layer("host")
                .definedBy("org.rollcall.host..")
                .layer("sim")
                .definedBy("org.rollcall.sim..")
                .layer("conformance")
                .definedBy("org.rollcall.conformance..")
                .layer("tools")
                .definedBy("org.rollcall.tools..")
                .whereLayer("hal")
                .mayNotAccessAnyLayer()
                .whereLayer("mac")
                .mayOnlyAccessLayers("hal")
                .whereLayer("host")
                .mayOnlyAccessLayers("hal", "mac")
                .whereLayer("sim")
                .mayOnlyAccessLayers("hal", "mac", "host")
                .whereLayer("conformance")
                .mayOnlyAccessLayers("hal", "mac", "host", "sim")
                .check(ALL);
    }

    @Test
    void onlyTheCommandLineKnowsOfFlags() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..tools.cli")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "..tools.cli")
                .check(ALL);
    }

    @Test
    void commandsLeaveProcessesThreadsAndJarsToOtherPackages() {
        noClasses()
                .that()
                .resideInAPackage("..tools.cli")
                .should()
                .dependOnClassesThat(resideInAnyPackage("java.util.jar", "java.util.concurrent.atomic", "..tools.slurm")
                        .or(belongToAnyOf(
                                ProcessBuilder.class, Thread.class, ExecutorService.class, CompletableFuture.class)))
                .check(ALL);
    }

    /** A fault in the MAC must not hide itself by being in the checker too. It even works out airtimes itself. */
    @Test
    void theCheckerSharesNoLogicWithTheMac() {
        noClasses()
                .that()
                .resideInAPackage("..conformance.check")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.rollcall.mac..", "org.rollcall.sim..")
                        .or(belongToAnyOf(Phy.class, Rate.class)))
                .check(ALL);
    }

    @Test
    void thePartsOfARunKnowNeitherTheRunNorWhereItsStationsAre() {
        noClasses()
                .that()
                .resideInAnyPackage("..sim.topology", "..sim.traffic", "..sim.audit", "..sim.meter", "..sim.provision")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..sim.run", "..sim.fleet", "..sim.wire", "..sim.udp")
                .check(ALL);
    }

    @Test
    void onlyTheRunUsesTheAudit() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..sim.audit", "..sim.run")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..sim.audit")
                .check(ALL);
    }

    /** Any other way to change a network would go unrecorded. */
    @Test
    void onlyTheEventPlayerChangesARunningNetwork() {
        assertThat(Stream.of("run.Stations", "physics.Space")
                        .flatMap(type -> ALL.get("org.rollcall.sim." + type).getMethodCallsToSelf().stream())
                        .filter(call -> call.getName()
                                        .matches("start|stop|setMember|giveTurn|connect|hang|disconnect|place|setLink")
                                && !call.getOriginOwner().equals(call.getTargetOwner()))
                        // The live page, the report and provisioning work ranges out in a space of their own.
                        .filter(call ->
                                !call.getOriginOwner().getPackageName().matches(".*\\.(watch|report|provision)"))
                        .map(call -> call.getOriginOwner().getSimpleName() + "."
                                + call.getOrigin().getName()))
                .containsOnly("EventPlayer.apply");
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.rollcall.(**)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void theMediumKnowsNothingOfTheMac() {
        noClasses()
                .that()
                .resideInAnyPackage("..sim.medium..", "..sim.physics..", "..sim.engine..", "..host.capture")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.rollcall.mac..")
                .check(ALL);
    }

    @Test
    void protocolsUseOnlyWhatAnOutsiderCould() {
        classes()
                .that()
                .resideInAnyPackage("..mac.multicast..", "..mac.family..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "..mac.multicast..",
                        "..mac.family..",
                        "..mac.protocol",
                        "..mac.window",
                        "..mac.erasure",
                        "..mac.frame",
                        "..mac.host",
                        "..mac.catalog",
                        "..hal",
                        "java..",
                        "org.jspecify..")
                .check(ALL);
    }

    /** So the framings for both kinds of radio can use them. */
    @Test
    void theWindowTheCodeAndTheRepairLogicKnowNoFrameTimerOrChannel() {
        String[] apart = {"..mac.window", "..mac.erasure", "..rollcall.repair", "..rollcall.receive"};
        classes()
                .that()
                .resideInAnyPackage(apart)
                .should()
                .onlyDependOnClassesThat(
                        resideInAnyPackage(apart)
                                .or(resideInAnyPackage("java..", "org.jspecify.."))
                                .or(
                                        describe(
                                                "a message, a table or the station",
                                                type -> type.getBaseComponentType()
                                                        .getName()
                                                        .matches(
                                                                "org\\.rollcall\\.(hal\\.Clock|mac\\.(host\\.Counter|frame\\.Address"
                                                                        + "|protocol\\.(Message|AddressIndex|Sources|Mac|Environment|Delivery)))"))))
                .check(ALL);
        assertThat(ALL.that(resideInAnyPackage(apart)).stream().flatMap(type -> type.getMethodCallsFromSelf().stream()))
                .filteredOn(call -> call.getTargetOwner().getSimpleName().matches("Mac|Environment|Delivery"))
                .map(call -> call.getName())
                .as("what they ask of the station")
                .isNotEmpty()
                .allMatch(name -> name.matches(
                        "nowNanos|random(Bits)?|count|deliver(WithSource)?|address|max[A-Z]\\w+|groupIndex(es)?"
                                + "|allocatesOnDemand"));
    }

    /** The guide names the folders to copy. */
    @Test
    void aCopyOfAWindowedProtocolNeedsNoOtherPrivatePackage() {
        for (String[] folders :
                List.of(new String[] {"..multicast.gcrba", "..family.gcr"}, new String[] {"..multicast.rollcall.."})) {
            noClasses()
                    .that()
                    .resideInAnyPackage(folders)
                    .should()
                    .dependOnClassesThat(resideInAnyPackage("..mac.multicast..", "..mac.family..")
                            .and(DescribedPredicate.not(resideInAnyPackage(folders))))
                    .check(ALL);
        }
    }

    @Test
    void onlyTheClassThatChoosesRollcallsFramingKnowsEither() {
        for (String framing : List.of("..rollcall.timed", "..rollcall.packet")) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage(framing)
                    .and()
                    .haveNameNotMatching(".*\\.rollcall\\.Rollcall")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(framing)
                    .check(ALL);
        }
    }

    @Test
    void firmwareUsesNoDescriptorAndAlmostNoneOfTheJdk() {
        classes()
                .that(FIRMWARE)
                .should()
                .onlyDependOnClassesThat(FIRMWARE.or(resideInAnyPackage("java.lang", "org.jspecify..", "..mac.setting"))
                        .or(describe(
                                "Objects or arrays", type -> type.isEquivalentTo(Objects.class) || type.isArray())))
                .check(ALL);
        assertThat(firmware().flatMap(type -> type.getAccessesFromSelf().stream()))
                .isNotEmpty()
                .filteredOn(access -> access.getTargetOwner().getName().startsWith("java."))
                .allMatch(access -> PERMITTED_CALLS
                        .matcher(access.getTarget().getFullName())
                        .matches());
    }

    @Test
    void firmwareHasNoFloatingPointAndNoLocks() {
        assertThat(firmware().flatMap(type -> type.getMembers().stream()))
                .isNotEmpty()
                .allSatisfy(member -> {
                    assertThat(member.getAllInvolvedRawTypes())
                            .noneMatch(type -> type.getName().matches("float|double"));
                    assertThat(member.getModifiers()).doesNotContain(JavaModifier.SYNCHRONIZED, JavaModifier.VOLATILE);
                });
    }

    /** A static initialiser runs on first use. An enum switch has a hidden one; stations would share a static table. */
    @Test
    void firmwareHasNoStaticStateButEnumConstants() {
        assertThat(firmware().filter(type -> !type.isEnum())).isNotEmpty().allSatisfy(type -> {
            assertThat(type.getStaticInitializer()).isEmpty();
            assertThat(type.getFields())
                    .filteredOn(field -> field.getModifiers().contains(JavaModifier.STATIC))
                    .allMatch((JavaField field) -> field.getModifiers().contains(JavaModifier.FINAL));
        });
    }

    @Test
    void theModulePathOffersTheSameProtocolsAsTheClassPath() throws Exception {
        Path firmware = Path.of(Station.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        assertThat(ModuleFinder.of(firmware).findAll().stream()
                        .flatMap(module -> module.descriptor().provides().stream())
                        .flatMap(provides -> provides.providers().stream()))
                .containsExactlyElementsOf(Catalog.registered().all().stream()
                        .map(descriptor -> descriptor.getClass().getName())
                        .toList());
    }

    @Test
    void onlyAStationsWiringKnowsWhoDoesChannelAccess() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.rollcall.mac", "..mac.access", "..sim.packet")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..mac.access")
                .check(ALL);
    }

    /** The translator keeps what is reachable, so an image for one kind of radio then holds nothing of the other. */
    @Test
    void onlyTheStationsConstructorsKnowBothKindsOfRadio() {
        String packet = "org\\.rollcall\\.((hal|mac|mac\\.access)\\.Packet|mac\\.(layer|pace|seal)\\.).*";
        String timed =
                "org\\.rollcall\\.(hal\\.Radio(Listener)?|mac(\\.support)?\\.(Timed|Qos).*|mac\\.access\\.(?!Packet).*"
                        + "|mac\\.receive\\.(Answering|Reassembly|BlockAck|Reorder).*|mac\\.unicast\\.(Transfer|UnicastSender).*)";
        for (String kind : List.of(packet, timed)) {
            noClasses()
                    .that(FIRMWARE)
                    .and()
                    .haveNameNotMatching(kind + "|org\\.rollcall\\.mac\\.Station")
                    .should()
                    .dependOnClassesThat()
                    .haveNameMatching(kind)
                    .check(ALL);
        }
    }

    @Test
    void whatNeedsNoTimingUsesNone() {
        List<String> untimed = Stream.concat(
                        Stream.of("org.rollcall.mac.queue", "org.rollcall.mac.neighbor"),
                        Catalog.registered().all().stream()
                                .filter(descriptor -> !descriptor.needsTiming())
                                .map(descriptor -> descriptor.getClass().getPackageName() + ".."))
                .toList();
        assertThat(untimed).contains("org.rollcall.mac.multicast.plain..", "org.rollcall.mac.multicast.rollcall..");
        noClasses()
                .that()
                .resideInAnyPackage(untimed.toArray(String[]::new))
                .and()
                .resideOutsideOfPackage("..rollcall.timed")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Channel.class, ChannelUser.class, RoundSender.class)
                .orShould()
                .callMethodWhere(describe(
                        "is timed",
                        call -> call.getTarget().resolveMember().stream()
                                .anyMatch(method -> method.getOwner().isEquivalentTo(TimedAccess.class))))
                .check(ALL);
    }

    /** A method that names a rate by its speed may call another such; a check of settings asks whether a name exists. */
    @Test
    void noBuiltInCodePassesARateAsItsSpeed() {
        assertThat(ALL.stream().flatMap(type -> type.getMethodCallsFromSelf().stream()))
                .filteredOn(call -> call.getTarget()
                        .resolveMember()
                        .filter(ArchitectureTest::takesOrGivesASpeed)
                        .isPresent())
                .isNotEmpty()
                .filteredOn(call -> !call.getOriginOwner().equals(call.getTargetOwner())
                        && !call.getName().equals("hasRate"))
                .map(call -> call.getOriginOwner().getSimpleName())
                .as("those that read rates from the wire protocol")
                .containsOnly("WireRadio", "RemoteStation");
    }

    /** The compiler copies a constant's value, so this rule reads the source. */
    @Test
    void onlyTheCodecKnowsHowLongAHeaderIs() throws IOException {
        Path firmware = Path.of("../firmware-mac/src/main/java/org/rollcall/mac");
        try (Stream<Path> files = Files.walk(firmware)) {
            assertThat(files.filter(Files::isRegularFile))
                    .filteredOn(file -> !file.startsWith(firmware.resolve("frame")))
                    .isNotEmpty()
                    .filteredOn(file ->
                            contentOf(file.toFile(), StandardCharsets.UTF_8).contains("Frame.HEADER_BYTES"))
                    .isEmpty();
        }
    }

    /** Whether a method of the HAL or of a protocol's core is the form in kb/s of one that has a {@link Rate}. */
    private static boolean takesOrGivesASpeed(JavaMethod method) {
        JavaClass owner = method.getOwner();
        return owner.getPackageName().matches("org\\.rollcall\\.(hal|mac(\\..*)?|sim\\.medium)")
                && (method.getName().matches(".*[rR]ateKbps")
                        || owner.getAllMethods().stream().anyMatch(other -> isTypedForm(other, method))
                        || (owner.isEquivalentTo(Phy.class)
                                && !method.getRawReturnType()
                                        .getBaseComponentType()
                                        .isEquivalentTo(Rate.class)
                                && !method.getRawReturnType().isEquivalentTo(Phy.class)
                                && method.getRawParameterTypes().stream()
                                        .anyMatch(type -> type.isEquivalentTo(int.class))));
    }

    private static boolean isTypedForm(JavaMethod typed, JavaMethod method) {
        return typed.getName().equals(method.getName())
                && !typed.getRawParameterTypes().equals(method.getRawParameterTypes())
                && typed.getDescriptor().replace("Lorg/rollcall/hal/Rate;", "I").equals(method.getDescriptor());
    }

    private static Stream<JavaClass> firmware() {
        return ALL.stream().filter(FIRMWARE);
    }
}
