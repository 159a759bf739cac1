import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.rollcall.host.key.SharedKey;
import org.rollcall.host.link.LinkName;
import org.rollcall.host.link.LinkSettings;
import org.rollcall.tools.receive.Receiving;
import org.rollcall.tools.terminal.Terminal;

/**
 * Runs {@code rollcall receive} many times in one JVM, each on a thread that has entered its own network namespace. They
 * share the compiled code, and nothing else. The arguments are their number, and the folder that holds the key.
 */
public final class ManyReceivers {
    private static final int CLONE_NEWNET = 0x4000_0000;

    /** The C library. */
    public interface Linux extends Library {
        int open(String path, int flags) throws LastErrorException;

        int setns(int descriptor, int type) throws LastErrorException;
    }

    public static void main(String[] arguments) throws Exception {
        Linux linux = Native.load("c", Linux.class);
        Path scratch = Path.of(arguments[1]);
        Terminal terminal = new Terminal(new PrintWriter(System.out), new PrintWriter(System.err));
        for (int n = 1; n <= Integer.parseInt(arguments[0]); n++) {
            String name = "r" + n;
            LinkSettings link = LinkSettings.of(LinkName.parse("udp:eth0"), SharedKey.read(scratch.resolve("key")));
            Receiving.Request request = new Receiving.Request(
                    scratch.resolve(name), name, false, false, false);
            new Thread(() -> {
                        linux.setns(linux.open("/run/netns/" + name, 0), CLONE_NEWNET);
                        Receiving.run(request, link, terminal);
                    })
                    .start();
        }
    }
}
