package org.rollcall.port;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One type, variable or function in the C that TeaVM wrote, without what only TeaVM's own runtime needs. */
record Definition(Kind kind, String name, String head, String text) {
    enum Kind {
        TYPE,
        VARIABLE,
        CLASS,
        FUNCTION
    }

    private static final Pattern TYPE = Pattern.compile("(?m)^(typedef struct (\\w+)) \\{\n(?s:.*?)^} \\2;");
    private static final Pattern VARIABLE = Pattern.compile("(?m)^([\\w*]+ (sfld_\\w+));");
    private static final Pattern CLASS = Pattern.compile("(?m)^alignas\\(8\\) (\\w+ (\\w+)) = \\{\n(?s:.*?)^}\n?;");
    private static final Pattern FUNCTION = Pattern.compile("(?m)^([\\w*]+ (\\w+)\\(.*\\)) \\{\n(?s:.*?)^}$");

    /** There is no collector, and every class is initialised at start. */
    private static final Pattern NEEDLESS_STATEMENT =
            Pattern.compile("(?m)^ *(TEAVM_(ALLOC_STACK|RELEASE_STACK|GC_ROOT)"
                    + "|teavm_gc_writeBarrier|TEAVM_WITH_CALL_SITE_ID\\(\\d+, teavm_initializeClass).*;\n");

    private static final Pattern NEEDLESS_FIELD =
            Pattern.compile("(?m)^ *\\.(modifiers|arrayType|isSupertypeOf|superclass|layout|enumValues) = .*\n");

    private static final Pattern NAME = Pattern.compile("\\b[A-Za-z_]\\w*");

    static List<Definition> allIn(String source) {
        List<Definition> found = new ArrayList<>();
        for (Matcher type = TYPE.matcher(source); type.find(); ) {
            found.add(new Definition(Kind.TYPE, type.group(2), type.group(1), type.group()));
        }
        for (Matcher variable = VARIABLE.matcher(source); variable.find(); ) {
            found.add(new Definition(Kind.VARIABLE, variable.group(2), variable.group(1), variable.group()));
        }
        for (Matcher table = CLASS.matcher(source); table.find(); ) {
            String text = NEEDLESS_FIELD
                    .matcher(table.group())
                    .replaceAll("")
                    .replace("alignas(8) ", "")
                    .replaceAll("\\(int32_t\\) \\(intptr_t\\) TEAVM_ALIGN\\((sizeof\\(\\w+\\)), .*\\)", "$1");
            found.add(new Definition(Kind.CLASS, table.group(2), table.group(1), text));
        }
        for (Matcher function = FUNCTION.matcher(source); function.find(); ) {
            String head = function.group(1).replace("()", "(void)");
            String body = NEEDLESS_STATEMENT
                    .matcher(function.group().substring(function.group(1).length()))
                    .replaceAll("")
                    .replaceAll("TEAVM_WITH_CALL_SITE_ID\\(\\d+, ", "(");
            found.add(new Definition(Kind.FUNCTION, function.group(2), head, head + body));
        }
        return found;
    }

    /** Every name in its text, whether or not it names a definition. */
    List<String> mentions() {
        return NAME.matcher(text).results().map(MatchResult::group).distinct().toList();
    }
}
