package org.rollcall.port;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.teavm.dependency.DependencyInfo;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.ElementModifier;
import org.teavm.model.Instruction;
import org.teavm.model.InvokeDynamicInstruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.Program;
import org.teavm.model.TextLocation;
import org.teavm.model.TryCatchBlock;
import org.teavm.model.ValueType;
import org.teavm.model.instructions.EmptyInstruction;
import org.teavm.model.instructions.GetFieldInstruction;
import org.teavm.model.instructions.IntegerConstantInstruction;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.IsInstanceInstruction;
import org.teavm.model.instructions.MonitorEnterInstruction;
import org.teavm.model.instructions.MonitorExitInstruction;
import org.teavm.model.instructions.PutFieldInstruction;
import org.teavm.model.optimization.UnreachableBasicBlockEliminator;

/** Finds the Java that library/runtime.h cannot run, so that its author is told the rule and the line. */
public final class FirmwareRules implements ClassHolderTransformer {
    private record Breach(MethodReference method, String text) {}

    /** TeaVM makes the transformer itself, so its findings wait here. */
    private static final Queue<Breach> FOUND = new ConcurrentLinkedQueue<>();

    private static final Pattern NOT_FIRMWARE =
            Pattern.compile("(javax?|org\\.teavm|org\\.rollcall\\.port)\\..*|Chosen.*");

    /** The methods of the JDK that need no strings, no static tables and no system, as TeaVM writes their names. */
    private static final Pattern PORTABLE = Pattern.compile(String.join(
            "|",
            "java\\.lang\\.(Math|Byte|Short|Integer|Long|Boolean)\\.\\w+\\([ZBSCIJFD]+\\)[ZBSCIJFD]",
            "java\\.lang\\.(Object|Record|Enum)\\.<init>.*",
            "java\\.lang\\.\\w*(Exception|Error)\\.<init>\\((Ljava/lang/String;.*)?\\)V",
            "java\\.lang\\.(Object\\.(clone|equals)|Enum\\.(ordinal|name|equals)|System\\.arraycopy)\\(.*",
            "java\\.util\\.Objects\\.(requireNonNull|checkIndex)\\(.*",
            "java\\.util\\.Arrays\\.(fill\\(|(copyOf|copyOfRange|equals|sort|binarySearch)\\(\\[[ZBSCIJFD]).*",
            "java\\.lang\\.Runnable\\.run.*|java\\.util\\.function\\..*"));

    private static final String NO_STRINGS = "firmware builds and reads no strings; give an exception a constant text";

    private static final Map<String, String> DYNAMIC_CALLS = Map.of(
            "java.lang.invoke.StringConcatFactory", NO_STRINGS,
            "java.lang.runtime.ObjectMethods",
                    "firmware has no equals, hashCode or toString of a record; write your own",
            "java.lang.runtime.SwitchBootstraps", "firmware has no switch on patterns; use instanceof");

    /** The breaches in the code that a station can reach. */
    static List<String> breaches(DependencyInfo reached) {
        Set<MethodReference> used = Set.copyOf(reached.getReachableMethods());
        return FOUND.stream()
                .filter(breach -> used.contains(breach.method))
                .map(Breach::text)
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        if (NOT_FIRMWARE.matcher(type.getName()).matches()) {
            return;
        }
        for (MethodHolder method : type.getMethods()) {
            Program program = method.getProgram();
            if (program == null) {
                continue;
            }
            for (BasicBlock block : program.getBasicBlocks()) {
                for (Instruction instruction : block) {
                    if (!simplify(instruction)) {
                        note(method, instruction.getLocation(), ruleBrokenBy(instruction, method));
                    }
                }
                dropHandlers(method, block);
            }
            new UnreachableBasicBlockEliminator().optimize(program);
            method.getModifiers().remove(ElementModifier.SYNCHRONIZED);
        }
    }

    /** Locks go, since a station has one thread. Assertions are off, as they are by default on the JVM. */
    private static boolean simplify(Instruction instruction) {
        Instruction plain;
        if (instruction instanceof MonitorEnterInstruction || instruction instanceof MonitorExitInstruction) {
            plain = new EmptyInstruction();
        } else if (instruction instanceof InvokeInstruction call
                && call.getMethod().getName().equals("desiredAssertionStatus")) {
            IntegerConstantInstruction off = new IntegerConstantInstruction();
            off.setReceiver(call.getReceiver());
            plain = off;
        } else if (instruction instanceof InvokeInstruction call
                && call.getMethod().getClassName().equals(AssertionError.class.getName())) {
            // Its constructor would turn any object into a string.
            plain = new EmptyInstruction();
        } else {
            return false;
        }
        instruction.replace(plain);
        return true;
    }

    /** An exception ends the program, so no handler runs. A `finally` needs none, and nor does javac's table for a switch. */
    private static void dropHandlers(MethodHolder method, BasicBlock block) {
        for (TryCatchBlock handler : block.getTryCatchBlocks()) {
            String caught = handler.getExceptionType();
            if (caught != null && !caught.equals(NoSuchFieldError.class.getName())) {
                note(
                        method,
                        lineOf(handler.getHandler()),
                        "firmware catches no exception; test for the case before it is thrown");
            }
        }
        block.getTryCatchBlocks().clear();
    }

    private static @Nullable TextLocation lineOf(BasicBlock block) {
        for (Instruction instruction : block) {
            if (instruction.getLocation() != null && !instruction.getLocation().isEmpty()) {
                return instruction.getLocation();
            }
        }
        return null;
    }

    private static @Nullable String ruleBrokenBy(Instruction instruction, MethodHolder method) {
        if (instruction instanceof InvokeInstruction call) {
            return ruleBrokenBy(call.getMethod());
        }
        if (instruction instanceof InvokeDynamicInstruction call) {
            return DYNAMIC_CALLS.get(call.getBootstrapMethod().getClassName());
        }
        if (instruction instanceof GetFieldInstruction read
                && isJdk(read.getField().getClassName())) {
            return "firmware cannot use " + read.getField() + "; it has no output, and no objects of the JDK";
        }
        if (instruction instanceof PutFieldInstruction write
                && write.getInstance() == null
                && !(write.getFieldType() instanceof ValueType.Primitive)
                && !method.getName().equals("<clinit>")) {
            return "firmware keeps no object in a static field that changes; keep it in the sender or the member";
        }
        if (instruction instanceof IsInstanceInstruction test && test.getType() instanceof ValueType.Array) {
            return "firmware cannot test an array's type";
        }
        return null;
    }

    private static @Nullable String ruleBrokenBy(MethodReference called) {
        String owner = called.getClassName();
        if (!isJdk(owner) || PORTABLE.matcher(called.toString()).matches()) {
            return null;
        }
        String name = owner + "." + called.getName().replace("<init>", "new");
        if (owner.startsWith("java.lang.String")) {
            return NO_STRINGS;
        }
        return "firmware cannot use " + name + "; use arrays and primitive numbers, with no collections, boxing or I/O";
    }

    private static boolean isJdk(String className) {
        return className.startsWith("java.");
    }

    private static void note(MethodHolder method, @Nullable TextLocation place, @Nullable String rule) {
        if (rule != null) {
            FOUND.add(new Breach(method.getReference(), placeOf(method.getReference(), place) + ": " + rule));
        }
    }

    /** A class that was compiled without debugging information has no lines. */
    static String placeOf(MethodReference method, @Nullable TextLocation place) {
        return place == null || place.isEmpty() || place.getFileName() == null
                ? method.getClassName() + "." + method.getName()
                : place.getFileName() + ":" + place.getLine();
    }
}
