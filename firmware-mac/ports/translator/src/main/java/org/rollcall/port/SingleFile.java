package org.rollcall.port;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rollcall.port.Definition.Kind;
import org.teavm.callgraph.CallGraph;

/** Joins what the library can reach of TeaVM's many files into one, in which every name is static and every class constant. */
final class SingleFile {
    /** What library/runtime.h uses. */
    private static final List<String> RUNTIME_NEEDS = List.of(
            "jl_Object_Cls", "Arr_B_Cls", "meth_jl_Object_clone", "supertypeof_jl_Throwable", "cls_jl_Throwable");

    private static final Pattern POOLED_TEXT = Pattern.compile("TEAVM_STRING\\(.*?,u(\".*\")\\),? // string #(\\d+)");
    private static final Pattern TEXT_USE = Pattern.compile("TEAVM_GET_STRING\\((\\d+)\\)");
    private static final Pattern CLASS_USE = Pattern.compile("&(\\w+_Cls)\\b");

    private final Map<String, Definition> all = new LinkedHashMap<>();
    private final Map<String, String> initialisers = new LinkedHashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Set<String> inProtocols = new HashSet<>();
    private final Set<String> seen = new HashSet<>();

    /** Each type comes after those that it contains. */
    private final List<Definition> reached = new ArrayList<>();

    private SingleFile(Path folder) throws IOException {
        for (String file : Files.readAllLines(folder.resolve("all.txt"))) {
            // library/runtime.h stands in for TeaVM's runtime.
            if (file.matches("(classes|arrays|primitives)/.*")
                    && (!file.startsWith("classes/org/teavm/") || file.endsWith("/RuntimeClass.c"))) {
                String header = Files.readString(folder.resolve(file.replaceAll("c$", "h")));
                Definition.allIn(header + Files.readString(folder.resolve(file)))
                        .forEach(definition -> add(file, definition));
            }
        }
        // The runtime has its own, since this one takes every array's elements to be as long as references.
        all.remove("meth_jl_Object_cloneLowLevel");
        POOLED_TEXT
                .matcher(Files.readString(folder.resolve("strings.c")))
                .results()
                .forEach(text -> texts.put(text.group(2), text.group(1)));
    }

    /** {@code hasReplies} says whether some of the code must be quick enough for a SIFS. */
    static String of(Path folder, CallGraph calls, boolean hasReplies) throws IOException {
        return new SingleFile(folder).write(calls, hasReplies);
    }

    private void add(String file, Definition definition) {
        all.put(definition.name(), definition);
        if (definition.name().endsWith("__clinit_") && !file.matches("classes/(java/.*|Chosen.c)")) {
            initialisers.put(classOf(file), definition.name());
        }
        if (file.matches(".*/mac/(multicast|family|window|erasure)/.*")) {
            inProtocols.add(definition.name());
        }
    }

    private String write(CallGraph calls, boolean hasReplies) {
        RUNTIME_NEEDS.forEach(this::reach);
        initialisers.values().forEach(this::reach);
        all.keySet().stream().filter(name -> name.startsWith("rc_java_")).forEach(this::reach);
        SizeHints hints = new SizeHints(reached, inProtocols);
        MethodTables tables = new MethodTables(reached);

        StringBuilder text = new StringBuilder();
        each(Kind.TYPE).stream()
                .filter(type -> !MethodTables.isLayout(type))
                .forEach(type -> text.append(type.text()).append('\n'));
        text.append(tables.methods());
        each(Kind.VARIABLE).forEach(variable -> text.append("static " + variable.text() + "\n"));
        each(Kind.CLASS).forEach(table -> text.append(tables.declaration(table)));
        each(Kind.FUNCTION)
                .forEach(function ->
                        text.append((hasReplies ? hints.of(function) : "") + "static " + function.head() + ";\n"));
        each(Kind.CLASS).forEach(table -> text.append(tables.definition(table)));
        text.append(InitialiserOrder.of(initialisers.keySet(), calls).stream()
                .map(type -> "    " + initialisers.get(type) + "();\n")
                .collect(Collectors.joining("", "static void initialise_classes(void) {\n", "}\n")));
        // Those without marks go first, or they would count as lines of the Java before them.
        each(Kind.FUNCTION).stream()
                .map(function -> JavaLines.mark("static " + function.text()))
                .collect(Collectors.partitioningBy(function -> function.startsWith("#line")))
                .forEach((marked, functions) -> functions.forEach(text::append));

        String code = CLASS_USE.matcher(text).replaceAll("(void*) &$1");
        return (code.contains("double ") || code.contains("float ") ? "#include <math.h>\n" : "")
                + TEXT_USE.matcher(code)
                        .replaceAll(use -> Matcher.quoteReplacement(
                                "(void*) " + texts.getOrDefault(use.group(1), "\"a text that is not ASCII\"")));
    }

    private void reach(String name) {
        Definition definition = all.get(name);
        if (definition != null && seen.add(name)) {
            definition.mentions().forEach(this::reach);
            reached.add(definition);
        }
    }

    private List<Definition> each(Kind kind) {
        return reached.stream().filter(definition -> definition.kind() == kind).toList();
    }

    /** Undoes TeaVM's naming of files. */
    private static String classOf(String file) {
        return file.replaceAll("^classes/|\\.c$", "").replace('/', '.').replace("@d", "$");
    }
}
