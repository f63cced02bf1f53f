package org.gii.io.stata;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** How the cells of a variable are stored. The numeric types are in the order of their codes. */
enum Storage {
    BYTE(1, 100),
    INT(2, 32_740),
    LONG(4, 2_147_483_620),
    FLOAT(4, 0x1.fffffep126),
    DOUBLE(8, 0x1.fffffffffffffp1022),
    LONG_STRING(8, 0),
    STRING(0, 0);

    static final List<Storage> NUMERIC = List.of(BYTE, INT, LONG, FLOAT, DOUBLE);

    private static final int EXTENDED_CODES = 26;
    private static final double EARLIEST_MISSING = 0x1p333;

    private final int width;

    /** Larger values are the missing codes {@code .} and {@code .a} to {@code .z}. */
    private final double largest;

    Storage(int width, double largest) {
        this.width = width;
        this.largest = largest;
    }

    int width() {
        return width;
    }

    /** Reads a number, with NaN for any missing code. */
    double read(DtaInput in, Release release) throws IOException {
        ByteBuffer bytes = in.next(width);
        double value = switch (this) {
            case BYTE -> bytes.get();
            case INT -> bytes.getShort();
            case LONG -> bytes.getInt();
            case FLOAT -> bytes.getFloat();
            case DOUBLE -> bytes.getDouble();
            case LONG_STRING, STRING -> throw new IllegalStateException(this + " is not numeric");
        };
        boolean whole = this != FLOAT && this != DOUBLE;
        double most = whole && !release.hasExtendedMissing() ? largest + EXTENDED_CODES : largest;
        return value <= most && !(release.isEarliest() && value == EARLIEST_MISSING) ? value : Double.NaN;
    }
}
