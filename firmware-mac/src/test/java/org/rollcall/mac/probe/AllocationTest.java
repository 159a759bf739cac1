package org.rollcall.mac.probe;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Radio;
import org.rollcall.mac.Station;
import org.rollcall.mac.catalog.ProtocolDescriptor;
import org.rollcall.mac.multicast.rollcall.RollcallDescriptor;

class AllocationTest {
    /**
     * In a new JVM, so that a class that is first initialised after start shows; and in its interpreter, which
     * optimises no allocation away.
     */
    @Test
    void noProtocolAllocatesAfterStart() throws Exception {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xint",
                        "-cp",
                        System.getProperty("java.class.path"),
                        AllocationTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        assertThat(child.waitFor()).isZero();
        assertThat(lines.get(0)).as("the meter sees one small array").matches("control: [1-9]\\d bytes");
        assertThat(lines.subList(1, lines.size()))
                .hasSize(protocols().size() + modern().size() + 2 * untimed().size() + 2)
                .allSatisfy(line -> assertThat(line).matches("\\S+: 0 bytes, \\d{3,} deliveries"));
    }

    public static void main(String[] arguments) throws Exception {
        loadWithoutInitialising();
        ThreadMXBean meter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long start = meter.getCurrentThreadAllocatedBytes();
        byte[] control = new byte[1];
        long seen = meter.getCurrentThreadAllocatedBytes() - start;
        System.out.println("control: " + seen * control.length + " bytes");
        for (ProtocolDescriptor descriptor : protocols()) {
            Probe probe = new Probe(descriptor);
            long before = meter.getCurrentThreadAllocatedBytes();
            probe.run();
            long bytes = meter.getCurrentThreadAllocatedBytes() - before;
            System.out.println(descriptor.id() + ": " + bytes + " bytes, " + probe.deliveries + " deliveries");
        }
        for (ProtocolDescriptor descriptor : modern()) {
            Probe probe = new Probe(descriptor, true);
            long before = meter.getCurrentThreadAllocatedBytes();
            probe.run();
            long bytes = meter.getCurrentThreadAllocatedBytes() - before;
            System.out.println(descriptor.id() + "/802.11n: " + bytes + " bytes, " + probe.deliveries + " deliveries");
        }
        for (ProtocolDescriptor descriptor : untimed()) {
            for (boolean hasLayers : List.of(false, true)) {
                PacketProbe probe = new PacketProbe(descriptor, hasLayers);
                long before = meter.getCurrentThreadAllocatedBytes();
                probe.run();
                long bytes = meter.getCurrentThreadAllocatedBytes() - before;
                System.out.println(descriptor.id() + (hasLayers ? "/link: " : "/packet: ") + bytes + " bytes, "
                        + probe.deliveries + " deliveries");
            }
        }
        Probe cell = new Probe(new RollcallDescriptor(), true, true);
        start = meter.getCurrentThreadAllocatedBytes();
        cell.run();
        seen = meter.getCurrentThreadAllocatedBytes() - start;
        System.out.println("rollcall/bss: " + seen + " bytes, " + cell.deliveries + " deliveries");
        TransferProbe transfer = new TransferProbe();
        long before = meter.getCurrentThreadAllocatedBytes();
        transfer.run();
        long bytes = meter.getCurrentThreadAllocatedBytes() - before;
        System.out.println("files: " + bytes + " bytes, " + transfer.deliveries + " deliveries");
    }

    /** Those that aggregate. */
    private static List<ProtocolDescriptor> modern() {
        return protocols().stream()
                .filter(descriptor -> descriptor.id().matches("dms|gcr-.*|rollcall"))
                .toList();
    }

    private static List<ProtocolDescriptor> untimed() {
        return protocols().stream()
                .filter(descriptor -> !descriptor.needsTiming())
                .toList();
    }

    /** The interpreter is slow, so a plain {@code mvn verify} takes a sample. */
    private static List<ProtocolDescriptor> protocols() {
        boolean all = System.getenv("ROLLCALL_ALL_TESTS") != null;
        return ServiceLoader.load(ProtocolDescriptor.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(descriptor ->
                        all || List.of("plain", "bmmm", "rollcall").contains(descriptor.id()))
                .toList();
    }

    /** Loading a class allocates on a JVM and not in an image, so it is kept out of the count. */
    private static void loadWithoutInitialising() throws Exception {
        ClassLoader loader = AllocationTest.class.getClassLoader();
        for (Class<?> known : List.of(Station.class, Radio.class)) {
            Path source = Path.of(
                    known.getProtectionDomain().getCodeSource().getLocation().toURI());
            try (FileSystem jar = Files.isDirectory(source) ? null : FileSystems.newFileSystem(source);
                    Stream<Path> files = Files.walk(jar == null ? source : jar.getPath("/"))) {
                for (Path file : files.toList()) {
                    String path = file.toString().replace(File.separatorChar, '.');
                    if (path.endsWith(".class")
                            && path.contains("org.rollcall")
                            && !path.endsWith("module-info.class")) {
                        Class.forName(
                                path.substring(path.lastIndexOf("org.rollcall"), path.length() - 6), false, loader);
                    }
                }
            }
        }
        for (String name : List.of("java.lang.Math", "java.lang.System", "java.util.Objects")) {
            Class.forName(name, false, loader);
        }
    }
}
