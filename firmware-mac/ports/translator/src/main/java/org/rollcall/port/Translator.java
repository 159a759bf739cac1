package org.rollcall.port;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Counter;
import org.teavm.callgraph.CallGraph;
import org.teavm.diagnostics.DefaultProblemTextConsumer;
import org.teavm.diagnostics.Problem;
import org.teavm.interop.Export;
import org.teavm.model.CallLocation;
import org.teavm.tooling.TeaVMTargetType;
import org.teavm.tooling.TeaVMTool;
import org.teavm.tooling.TeaVMToolException;
import org.teavm.vm.TeaVMOptimizationLevel;

/** Writes the C of the MAC and some protocols for one kind of radio, and beside it the tables that the library needs. */
public final class Translator {
    private static final String NOTICE = "/* Translated from Rollcall's Java by build.sh. Do not edit. */\n";

    /** A chip has less memory than the hosts that these protocols' own defaults are for. */
    private static final Map<String, Integer> SMALL_DEFAULTS = Map.of("rollcall.window", 16, "rollcall.decoders", 1);

    private Translator() {}

    /** Takes the folder, {@code timed} or {@code packet}, and the protocols' ids with commas between them, or {@code all}. A
     * fourth argument, {@code modern}, gives a timed radio 802.11n, ac and ax. */
    public static void main(String[] arguments) throws IOException, TeaVMToolException, IllegalAccessException {
        String radio = arguments[1];
        boolean isTimed = radio.equals("timed");
        boolean isModern = isTimed && arguments.length > 3 && arguments[3].equals("modern");
        List<Class<?>> libraries = isModern
                ? List.of(ModernLibrary.class, TimedLibrary.class)
                : List.of(isTimed ? TimedLibrary.class : PacketLibrary.class);
        Map<String, ProtocolDescriptor> known = new LinkedHashMap<>();
        // Numbers and names go into C, which has one spelling for them.
        Locale.setDefault(Locale.ROOT);
        try {
            ServiceLoader.load(ProtocolDescriptor.class).forEach(descriptor -> known.put(descriptor.id(), descriptor));
        } catch (ServiceConfigurationError | LinkageError e) {
            refuse("the plugin cannot be loaded: " + e.getMessage());
        }
        List<String> ids = arguments[2].equals("all")
                ? List.copyOf(known.keySet())
                : Stream.of(("plain," + arguments[2]).split(",", -1)).distinct().toList();
        for (String id : ids) {
            if (!known.containsKey(id)) {
                refuse("unknown protocol '" + id + "'; choose from " + String.join(", ", known.keySet()));
            }
        }
        List<ProtocolDescriptor> chosen = Stream.concat(ids.stream(), isTimed ? Stream.empty() : Stream.of("rollcall"))
                .distinct()
                .map(known::get)
                .filter(protocol -> isTimed || !protocol.needsTiming())
                .toList();
        Path out = Path.of(arguments[0]);
        Path folder = Files.createDirectories(out.resolve(radio));
        Path source = Files.writeString(folder.resolve("Chosen.java"), entryClass(chosen, libraries));
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, "--release=17", "-proc:none", source.toString())
                != 0) {
            System.exit(1);
        }
        CallGraph calls = translate(folder, isTimed);
        Files.writeString(out.resolve(radio + "_mac.h"), NOTICE + SingleFile.of(folder, calls, isTimed));
        Files.writeString(
                out.resolve(radio + "_tables.h"),
                NOTICE + "#define RC_MODERN " + (isModern ? 1 : 0) + "\n" + tables(chosen) + ConfigGlue.header());
    }

    /** TeaVM emits only what {@code main} reaches, so that names every export. It is never called. The first library starts the station. */
    private static String entryClass(List<ProtocolDescriptor> chosen, List<Class<?>> libraries) {
        String cases = IntStream.range(0, chosen.size())
                .mapToObj(i -> "if (index == %d) %s.start(config, new %s().create(Library.parameters(%d)));"
                        .formatted(
                                i,
                                libraries.get(0).getName(),
                                chosen.get(i).getClass().getCanonicalName(),
                                chosen.get(i).parameters().size()))
                .collect(Collectors.joining("\n"));
        List<Method> exported = Stream.concat(Stream.of(Library.class), libraries.stream())
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(method -> method.isAnnotationPresent(Export.class))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
        String exports = exported.stream()
                .map(method -> "keep(Function.get(F%1$s.class, %2$s.class, \"%1$s\"));"
                        .formatted(method.getName(), method.getDeclaringClass().getName()))
                .collect(Collectors.joining("\n"));
        String types = exported.stream()
                .map(method -> "static abstract class F%s extends Function { abstract %s call(%s); }"
                        .formatted(
                                method.getName(),
                                method.getReturnType().getCanonicalName(),
                                Stream.of(method.getParameters())
                                        .map(parameter ->
                                                parameter.getType().getCanonicalName() + " " + parameter.getName())
                                        .collect(Collectors.joining(", "))))
                .collect(Collectors.joining("\n"));
        return """
                import org.rollcall.port.Library;
                import org.teavm.interop.*;
                public class Chosen {
                @Export(name = "rc_java_start") public static void start(int index) {
                %s
                %s
                }
                static abstract class Start extends Function { abstract void call(int index); }
                %s
                @Import(name = "rc_glue_keep") static native void keep(Function function);
                public static void main(String[] arguments) {
                keep(Function.get(Start.class, Chosen.class, "start"));
                %s
                }
                }
                """.formatted(ConfigGlue.java(), cases, types, exports);
    }

    private static CallGraph translate(Path folder, boolean isTimed) throws IOException, TeaVMToolException {
        TeaVMTool tool = new TeaVMTool();
        tool.setClassLoader(new URLClassLoader(new URL[] {folder.toUri().toURL()}, Translator.class.getClassLoader()));
        tool.setClassPath(Stream.concat(
                        Stream.of(folder.toString()),
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)))
                .map(File::new)
                .toList());
        tool.setMainClass("Chosen");
        tool.setTargetType(TeaVMTargetType.C);
        tool.setTargetDirectory(folder.toFile());
        tool.setOptimizationLevel(TeaVMOptimizationLevel.ADVANCED);
        tool.setObfuscated(true);
        tool.setDebugInformationGenerated(true);
        tool.setAssertionsRemoved(true);
        tool.getTransformers().add(ShiftCounts.class.getName());
        tool.getTransformers().add(QuickWords.class.getName());
        tool.getTransformers().add(FirmwareRules.class.getName());
        if (!isTimed) {
            tool.getTransformers().add(PacketOnly.class.getName());
        }
        tool.generate();
        List<String> problems = FirmwareRules.breaches(tool.getDependencyInfo());
        if (problems.isEmpty()) {
            problems = tool.getProblemProvider().getSevereProblems().stream()
                    .map(Translator::describe)
                    .toList();
        }
        if (!problems.isEmpty()) {
            refuse(String.join("\n", problems)
                    + "\nThis Java cannot become C; see \"Your own protocols\" in docs/porting.md");
        }
        return tool.getDependencyInfo().getCallGraph();
    }

    private static String describe(Problem problem) {
        DefaultProblemTextConsumer text = new DefaultProblemTextConsumer();
        problem.render(text);
        CallLocation place = problem.getLocation();
        return place == null || place.getMethod() == null
                ? text.getText()
                : FirmwareRules.placeOf(place.getMethod(), place.getSourceLocation()) + ": " + text.getText();
    }

    private static String tables(List<ProtocolDescriptor> chosen) throws IllegalAccessException {
        StringBuilder text = new StringBuilder("#define RC_PROTOCOLS");
        for (ProtocolDescriptor protocol : chosen) {
            text.append(" \\\n{\"%s\", %d, %d, (const parameter_spec[]){%s{NULL, 0, 0, 0}}, %d, %s},"
                    .formatted(
                            protocol.id(),
                            protocol.needs().stream()
                                    .mapToInt(need -> 1 << need.ordinal())
                                    .sum(),
                            protocol.parameters().size(),
                            protocol.parameters().stream()
                                    .map(each -> "{\"" + each.name() + "\", "
                                            + SMALL_DEFAULTS.getOrDefault(
                                                    protocol.id() + "." + each.name(), each.defaultValue())
                                            + ", " + each.min() + ", " + each.max() + "}, ")
                                    .collect(Collectors.joining()),
                            protocol.counters().size(),
                            protocol.counters().isEmpty()
                                    ? "NULL"
                                    : protocol.counters().stream()
                                            .collect(Collectors.joining("\", \"", "(const char *const[]){\"", "\"}"))));
        }
        text.append("\n#define RC_COUNTER_NAMES ")
                .append(Arrays.stream(Counter.values())
                        .map(counter -> '"' + counter.name().toLowerCase(Locale.ROOT) + '"')
                        .collect(Collectors.joining(", ")));
        for (Field field : Settings.class.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers())) {
                text.append("\n#define SETTING_")
                        .append(field.getName())
                        .append(' ')
                        .append(field.getInt(null));
            }
        }
        return text.append('\n').toString();
    }

    private static void refuse(String why) {
        System.err.println(why);
        System.exit(2);
    }
}
