package org.rollcall.host.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rollcall.mac.host.Outcome;
import org.rollcall.mac.host.StationConfig;

class OverhearingTest implements Program {
    private static final String OWN = "020000000003";
    private static final String OTHER = "020000000002";

    private final List<String> overheard = new ArrayList<>();

    @Test
    void aPacketRadiosUnicastBetweenOthersIsJoinedAndGivenOnce() {
        StationConfig config = new StationConfig();
        config.address = Long.parseLong(OWN, 16);
        Overhearing overhearing = new Overhearing(config, this);
        List.of(
                        piece(OTHER, 0, 0, "aa"),
                        piece(OTHER, 0, 0, "aa"),
                        piece(OWN, 0, 0, "01"),
                        piece("035243000001", 0, 0, "02"),
                        piece(OTHER, 2, 1, "cc"),
                        piece(OTHER, 1, 2, "bb"),
                        piece(OTHER, 3, 2, "dd"))
                .forEach(overhearing::onFrame);
        assertThat(overheard).containsExactly("20000000001>20000000002 aa", "20000000001>20000000002 bbcc");
    }

    private static byte[] piece(String destination, int position, int flags, String data) {
        return HexFormat.of()
                .parseHex("08000000035243fffffd020000000001%s00005c5c0311223344%02x000000%02x%s"
                        .formatted(destination, position, flags, data));
    }

    @Override
    public void onOverheard(long source, long destination, byte[] bytes) {
        overheard.add("%x>%x %s".formatted(source, destination, HexFormat.of().formatHex(bytes)));
    }

    @Override
    public void onName(String name, long address, boolean movable) {}

    @Override
    public void onBoot(long address, int room) {}

    @Override
    public boolean wantsStep() {
        return false;
    }

    @Override
    public void act(Actions actions) {}

    @Override
    public void onDelivered(long source, long destination, byte[] bytes, int offset, int length) {}

    @Override
    public void onOutcome(Outcome outcome) {}
}
