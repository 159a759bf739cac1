package org.rollcall.tools.bridge;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.rollcall.tools.scenario.BadInput;

/** Opens serial ports. */
final class SerialPorts {
    private static final String TEMPORARY_FOLDER = "java.io.tmpdir";

    // Values of errno.
    private static final int LOCKED = 11;
    private static final int DENIED = 13;
    private static final int BUSY = 16;
    private static final int INVALID = 22;
    private static final int NO_TERMINAL = 25;

    private SerialPorts() {}

    /** Eight bits, no parity, one stop bit and no flow control, whatever the last program left. */
    static SerialPort open(Path device, int baud) {
        String flag = "--serial " + device + ": ";
        if (!Files.exists(device) || Files.isRegularFile(device) || Files.isDirectory(device)) {
            throw new BadInput(flag + "there is no such device; name a serial port, such as /dev/ttyUSB0");
        }
        if (baud <= 0) {
            throw new BadInput("--baud " + baud + ": give the port's speed, such as 115200");
        }
        SerialPort port;
        try {
            loadLibrary();
            port = SerialPort.getCommPort(device.toAbsolutePath().toString());
        } catch (IOException | SerialPortInvalidPortException e) {
            throw new BadInput(flag + "cannot open it: " + e.getMessage(), e);
        }
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, 0, 0);
        if (!port.openPort(0)) {
            throw new BadInput(flag + whyNot(port.getLastErrorCode(), baud));
        }
        port.flushIOBuffers();
        return port;
    }

    private static String whyNot(int error, int baud) {
        return switch (error) {
            case LOCKED, BUSY -> "another program has it open; close that one";
            case DENIED -> "you may not use it; join the group that owns it, which is often dialout";
            case INVALID -> "it cannot run at " + baud + " baud; check --baud";
            case NO_TERMINAL -> "it is no serial port; name one, such as /dev/ttyUSB0";
            default -> "cannot open it, with system error " + error + "; check the device and --baud";
        };
    }

    /**
     * Left alone, jSerialComm loads its native part from a folder of /tmp that every user may write, and deletes whatever
     * links there lead to. So it is shown a private folder.
     */
    private static synchronized void loadLibrary() throws IOException {
        String shared = System.getProperty(TEMPORARY_FOLDER);
        Path own = Files.createTempDirectory("rollcall-serial");
        System.setProperty(TEMPORARY_FOLDER, own.toString());
        try {
            SerialPort.getVersion();
        } finally {
            System.setProperty(TEMPORARY_FOLDER, shared);
            try (Stream<Path> files = Files.walk(own)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }
}
