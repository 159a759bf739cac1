package org.rollcall.port;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives each statement of a C function the file and the line of its Java, for the debugger and for fault messages. */
final class JavaLines {
    private static final Pattern MARK = Pattern.compile("(?m)^ *#line (\\d+)(?: \"(.*)\")?$");
    private static final Pattern OWN_MARK = Pattern.compile("#line (\\d+) \"((?!org/teavm/).*\\.java)\"");
    private static final Pattern ANY_MARK = Pattern.compile("#line (\\d+) \"(.*\\.java)\"");

    private JavaLines() {}

    /** What is inlined from the JDK counts as the line that calls it. A function that has no Java has no marks. */
    static String mark(String function) {
        Matcher first = OWN_MARK.matcher(function);
        boolean isOwn = first.find();
        if (!isOwn && !first.usePattern(ANY_MARK).find(0)) {
            return MARK.matcher(function).replaceAll("") + "\n";
        }
        String file = first.group(2);
        String line = first.group(1);
        String markedFile = "";
        String writtenFile = "";
        StringBuilder text = new StringBuilder();
        // C leaves a directive among a macro's arguments undefined, so a statement is joined into one line.
        int depth = 0;
        for (String row : function.lines().toList()) {
            Matcher mark = MARK.matcher(row);
            if (mark.matches()) {
                markedFile = mark.group(2) == null ? markedFile : mark.group(2);
                if (markedFile.endsWith(".java") && !(isOwn && markedFile.startsWith("org/teavm/"))) {
                    file = markedFile;
                    line = mark.group(1);
                }
            } else if (!row.isBlank()) {
                if (depth == 0) {
                    text.append("#line ").append(line).append(file.equals(writtenFile) ? "\n" : " \"" + file + "\"\n");
                    writtenFile = file;
                }
                text.append(depth == 0 ? row : row.strip());
                depth += count(row, '(') - count(row, ')');
                text.append(depth == 0 ? '\n' : ' ');
            }
        }
        return text.toString();
    }

    private static int count(String row, char wanted) {
        return (int) row.chars().filter(each -> each == wanted).count();
    }
}
