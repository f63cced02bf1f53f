package org.gii.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Lays out a small file in a format that no program at hand writes. From 104 on haven 2.5.1 reads the same cells, but for the earliest missing double, which pandas knows. */
final class OldStata {
    private final ByteBuffer bytes = ByteBuffer.allocate(2000).order(ByteOrder.LITTLE_ENDIAN);

    private OldStata() {}

    /** Returns three rows of a labelled int, a double and a string. */
    static byte[] file(int format) {
        OldStata file = new OldStata();
        file.dictionary(format);
        file.bytes.putShort((short) 32_766).putDouble(0.25);
        file.texts(2, "ab");
        file.bytes.putShort(Short.MAX_VALUE).putDouble(format <= 105 ? 0x1p333 : 0x1p1023);
        file.texts(2, "");
        file.bytes.putShort((short) 3).putDouble(-1);
        file.texts(2, "c");
        file.labels(format);
        return Arrays.copyOf(file.bytes.array(), file.bytes.position());
    }

    private void dictionary(int format) {
        int description = format >= 108 ? 81 : 32;
        bytes.put(new byte[] {(byte) format, (byte) (format == 102 ? 0 : 2), 1, 0})
                .putShort((short) 3)
                .putShort((short) 3);
        texts((format == 102 ? 0 : 2) + description + (format >= 105 ? 18 : 0), "");
        bytes.put(format >= 111 ? new byte[] {(byte) 252, (byte) 255, 2} : new byte[] {'i', 'd', (byte) 129});
        texts(format >= 110 ? 33 : 9, "n", "d", "s");
        texts(2, "", "", "", "");
        texts(format >= 105 ? 12 : 7, "%8.0g", "%9.0g", "%2s");
        texts(format >= 110 ? 33 : 9, "level", "", "");
        texts(description, "", "", "");
        texts(format >= 110 ? 5 : format >= 105 ? 3 : 0, "");
    }

    private void labels(int format) {
        if (format <= 105) {
            bytes.putShort((short) 1);
            texts(10, "level");
            bytes.putShort((short) 3);
        } else {
            bytes.putInt(24);
            texts(format >= 110 ? 36 : 12, "level");
            bytes.putInt(1).putInt(8).putInt(0).putInt(3);
        }
        texts(8, "high");
    }

    private void texts(int width, String... texts) {
        for (String text : texts) {
            bytes.put(Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), width));
        }
    }
}
