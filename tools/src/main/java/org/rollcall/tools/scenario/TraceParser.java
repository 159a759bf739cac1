package org.rollcall.tools.scenario;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rollcall.sim.physics.Position;

/** Reads the commands of an ns-2 movement or activity file, as BonnMotion, SUMO and ns-2's own generator write them. */
final class TraceParser {
    private static final String ID = " ?\\( ?([^()]*?) ?\\) ";
    private static final Pattern TIMED = command("\\$ns_? at (\\S+) [\"{] ?(.*?) ?[\"}]");
    private static final Pattern SET = command("\\$node_?" + ID + "set ([XYZ])_ (\\S+)");
    private static final Pattern SET_DESTINATION =
            command("\\$node_?" + ID + "setdest (\\S+) (\\S+) (\\S+)(?: (\\S+))?");
    private static final Pattern ACTIVITY = command("\\$g" + ID + "(start|stop)");

    /** For ns-2's own use. DisasterArea's lines about the routing agent repeat a status that is read already. */
    private static final Pattern IGNORED = command("\\$god_|RoutingAgent\\b");

    private static final Pattern SPACES = Pattern.compile("[\\s;]+");
    private static final int MAX_LINE_CHARACTERS = 1000;
    private static final int STATUS_ON = 1;
    private static final int STATUS_OFF = 2;

    private final Path file;
    private final Map<String, TraceNode> nodes;
    private final Decimals decimals = new Decimals();

    private int line;

    private TraceParser(Path file, Map<String, TraceNode> nodes) {
        this.file = file;
        this.nodes = nodes;
    }

    /** Adds what the file says to these nodes, by their names. */
    static void read(Path file, Map<String, TraceNode> nodes) {
        TextFile.lines(file, TextFile.Kind.MOVEMENTS).forEachOrdered(new TraceParser(file, nodes)::read);
    }

    private static Pattern command(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    private void read(String typed) {
        line++;
        char[] characters = withoutComment(typed).toCharArray();
        if (characters.length > MAX_LINE_CHARACTERS) {
            throw error("the line is longer than " + MAX_LINE_CHARACTERS + " characters; put one command on each");
        }
        for (int at = 0; at < characters.length; at++) {
            characters[at] = TextStream.plain(characters[at]);
        }
        String text = SPACES.matcher(new String(characters)).replaceAll(" ").strip();
        Matcher timed = TIMED.matcher(text);
        if (timed.matches()) {
            obey(timed.group(2), Math.round(1e9 * number(timed.group(1), 0, 1e8, "a time of 0 to 1e8 s")));
        } else if (!text.isEmpty()) {
            obey(text, -1);
        }
    }

    /** A # in the name of a node begins no comment. */
    private static String withoutComment(String typed) {
        int mark = typed.indexOf('#');
        while (mark >= 0
                && typed.lastIndexOf('(', mark) > typed.lastIndexOf(')', mark)
                && mark <= MAX_LINE_CHARACTERS) {
            mark = typed.indexOf('#', mark + 1);
        }
        return mark < 0 ? typed : typed.substring(0, mark);
    }

    /** The time is negative for a command that has none. */
    private void obey(String text, long atNanos) {
        Matcher destination = SET_DESTINATION.matcher(text);
        if (destination.matches()) {
            send(destination, Math.max(atNanos, 0));
            return;
        }
        Matcher set = SET.matcher(text);
        Matcher activity = ACTIVITY.matcher(text);
        if (set.matches()) {
            place(nodeOf(set), set.group(2).toUpperCase(Locale.ROOT), coordinate(set.group(3)), atNanos);
        } else if (activity.matches()) {
            nodeOf(activity)
                    .activity
                    .add(new TraceNode.Switch(
                            Math.max(atNanos, 0), activity.group(2).equalsIgnoreCase("start")));
        } else if (text.startsWith("\"$")) {
            throw error("the line is in quotes, as a spreadsheet saves it; save the file from a text editor");
        } else if (!IGNORED.matcher(text).find()) {
            throw error("cannot read " + Suggestions.quote(text)
                    + "; write `$node_(0) set X_ 5.0` or `$ns_ at 2.0 \"$node_(0) setdest 40.0 50.0 1.5\"`"
                    + (nodes.isEmpty()
                            ? ", or put # before a title. BonnMotion's `bm NSFile` and SUMO's `traceExporter.py` convert to this format"
                            : ""));
        }
    }

    /** With four numbers, BonnMotion writes x, y, z and a speed after it has set Z_. For DisasterArea it writes x, y, a speed and a status, and no Z_. */
    private void send(Matcher command, long atNanos) {
        TraceNode node = nodeOf(command);
        String fourth = command.group(5);
        boolean hasHeight = fourth != null && !Double.isNaN(node.given.z());
        Position to = new Position(
                coordinate(command.group(2)),
                coordinate(command.group(3)),
                hasHeight ? coordinate(command.group(4)) : Double.NaN);
        node.orders.add(new TraceNode.Order(atNanos, to, speed(command.group(hasHeight ? 5 : 4))));
        if (fourth != null && !hasHeight) {
            double status = number(fourth, 0, 1e6, "a status");
            if (status != 0 && status != STATUS_ON && status != STATUS_OFF) {
                throw error(
                        "four numbers are x, y, z and a speed only after a line that sets the node's Z_; without one the last is"
                                + " DisasterArea's status, which is 0, 1 or 2. Set Z_ above this line");
            }
            if (status != 0) {
                node.statuses.add(new TraceNode.Switch(atNanos, status == STATUS_ON));
            }
        }
    }

    private void place(TraceNode node, String axis, double value, long atNanos) {
        Position place = new Position(
                axis.equals("X") ? value : Double.NaN,
                axis.equals("Y") ? value : Double.NaN,
                axis.equals("Z") ? value : Double.NaN);
        if (atNanos >= 0) {
            node.orders.add(new TraceNode.Order(atNanos, place, Double.POSITIVE_INFINITY));
            return;
        }
        if (!place.orElse(node.given).equals(node.given.orElse(place))) {
            throw error("this node already starts at another " + axis + "_; keep one of the two lines");
        }
        node.given = place.orElse(node.given);
    }

    private TraceNode nodeOf(Matcher command) {
        return nodes.computeIfAbsent(command.group(1), name -> new TraceNode());
    }

    private double coordinate(String text) {
        return number(
                text,
                -PositionReader.MAX_COORDINATE_METRES,
                PositionReader.MAX_COORDINATE_METRES,
                "a coordinate within 1e8 m of 0");
    }

    /** BonnMotion divides by the time between two waypoints, which is 0 for a jump. */
    private double speed(String text) {
        return switch (text) {
            case "Infinity" -> Double.POSITIVE_INFINITY;
            case "NaN" -> 0;
            default -> number(text, 0, 1e6, "a speed of 0 to 1e6 m/s");
        };
    }

    private double number(String typed, double min, double max, String expected) {
        String text = typed;
        if (typed.indexOf(',') >= 0) {
            // A program that follows its locale writes decimal commas, and the first plain one settles the rest.
            decimals.learnFrom(typed);
            text = decimals.plain(typed);
        }
        double value;
        try {
            value = new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw error(
                    text.matches("[-+]?\\d+,\\d+")
                            ? Suggestions.quote(text)
                                    + " is ambiguous; write decimals with a point, and thousands with no separator"
                            : "cannot read " + Suggestions.quote(text) + "; write " + expected
                                    + ", with a decimal point");
        }
        if (value < min || value > max) {
            throw error(Suggestions.quote(text) + " is out of range; write " + expected);
        }
        return value;
    }

    private BadInput error(String problem) {
        return new BadInput(file + ":" + line + ": " + problem);
    }
}
