package example;

import java.util.ArrayList;
import java.util.List;
import org.rollcall.mac.catalog.Parameter;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.protocol.Protocol;

/** Each comment is what the build must say of its line. */
public final class Unfit implements ProtocolDescriptor {
    private static int[] last;

    @Override
    public String id() {
        return "unfit";
    }

    @Override
    public String summary() {
        return "Java that firmware may not have";
    }

    @Override
    public String source() {
        return "A test";
    }

    @Override
    public Claim claim() {
        return Claim.SENT;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public Protocol create(int[] values) {
        List<int[]> all = new ArrayList<>(); // firmware cannot use java.util.ArrayList.new
        Integer boxed = values.length; // firmware cannot use java.lang.Integer.valueOf
        last = values; // firmware keeps no object in a static field
        System.out.println(); // firmware cannot use java.lang.System.out
        try {
            values[0]++;
        } catch (RuntimeException e) {
            values = null; // firmware catches no exception
        }
        throw new IllegalStateException("there are " + values.length); // firmware builds and reads no strings
    }
}
