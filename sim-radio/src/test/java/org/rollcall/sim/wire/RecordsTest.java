package org.rollcall.sim.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.rollcall.hal.Standard;
import org.rollcall.mac.host.Admission;
import org.rollcall.mac.host.Claim;
import org.rollcall.mac.host.Reason;

class RecordsTest {
    @Test
    void aRecordIsItsTypeThenThreeBytesOfLengthThenItsBody() {
        ByteBuf out = Unpooled.buffer();
        Records.writeEnd(out, "no");
        Records.writeTime(out, Records.STEP, 258);
        assertThat(ByteBufUtil.hexDump(out)).isEqualTo("01040000" + "02006e6f" + "03080000" + "0201000000000000");
    }

    @Test
    void nothingIsTakenUntilAWholeRecordHasArrived() {
        ByteBuf whole = bytes("81040000" + "010061" + "01");
        for (int length = 0; length < whole.readableBytes(); length++) {
            ByteBuf part = whole.slice(0, length);
            assertThat(Records.readHello(part)).isNull();
            assertThat(part.readerIndex()).isZero();
        }
        assertThat(Records.readHello(whole)).isEqualTo(new Records.Hello("a", true));
    }

    @Test
    void aHelloWithNoFlagHasNoProgram() {
        assertThat(Records.readHello(bytes("81030000" + "010061"))).isEqualTo(new Records.Hello("a", false));
    }

    @Test
    void aRecordOfMoreThanAMebibyteIsRefusedAtItsHeader() {
        assertThat(Records.read(bytes("03000010"))).isNull();
        assertThatIllegalArgumentException().isThrownBy(() -> Records.read(bytes("03010010")));
    }

    @Test
    void aListMayNotBeLongerThanItsRecord() {
        assertThat(RecordFields.readCount(bytes("02000000" + "aabbccdd"), 2)).isEqualTo(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RecordFields.readCount(bytes("03000000" + "aabbccdd"), 2));
        assertThatIllegalArgumentException().isThrownBy(() -> RecordFields.readCount(bytes("ffffffff"), 2));
    }

    @Test
    void everyConstantThatCrossesTheWireHasACode() {
        assertThat(RecordFields.STANDARDS).containsExactlyInAnyOrder(Standard.values());
        assertThat(RecordFields.CLAIMS).containsExactlyInAnyOrder(Claim.values());
        assertThat(RecordFields.REASONS).containsExactlyInAnyOrder(Reason.values());
        assertThat(RecordFields.ADMISSIONS).containsExactlyInAnyOrder(Admission.values());
    }

    private static ByteBuf bytes(String hex) {
        return Unpooled.wrappedBuffer(HexFormat.of().parseHex(hex));
    }
}
