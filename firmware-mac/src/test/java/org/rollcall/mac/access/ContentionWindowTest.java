package org.rollcall.mac.access;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rollcall.mac.host.StationConfig;

class ContentionWindowTest {
    /** With both limits at 3. s and l are a short and a long frame's failure, S and L their ACKs, and c is a CTS. */
    @ParameterizedTest
    @CsvSource({
        "ss, 63",
        "sss, 15",
        "ll, 63",
        "lll, 15",
        "ssll, 255",
        "sscs, 127",
        "llcl, 15",
        "ssSs, 31",
        "ssLs, 15",
        "llLl, 31",
        "llSl, 15",
        "llsssl, 31"
    })
    void theTwoCountsRunApartAndEitherLimitResetsAll(String events, int size) {
        StationConfig config = new StationConfig();
        config.retryLimit = 3;
        config.longRetryLimit = 3;
        ContentionWindow window = new ContentionWindow(15, 1023, config);
        events.chars().forEach(event -> {
            switch (event) {
                case 's', 'l' -> window.onFailure(event == 'l');
                case 'S', 'L' -> window.onAck(event == 'L');
                default -> window.onCts();
            }
        });
        assertThat(window.size()).isEqualTo(size);
    }
}
