package org.gii.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.gii.api.data.ColumnBuilder;

/** How a cell of each of Parquet's types becomes a number or text. */
final class ParquetCells {
    /** A whole number beyond this is an id, and stays text so that it keeps its digits. */
    private static final long EXACT = 999_999_999_999_999L;

    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final long SECONDS_A_DAY = 86_400;

    private ParquetCells() {}

    /** Returns what appends the current cell to a column, if the type is one that a model could use. */
    static Optional<BiConsumer<ColumnReader, ColumnBuilder>> of(PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        PrimitiveTypeName storage = type.getPrimitiveTypeName();
        ToLongFunction<ColumnReader> whole =
                storage == PrimitiveTypeName.INT32 ? ColumnReader::getInteger : ColumnReader::getLong;
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            boolean inBytes = storage != PrimitiveTypeName.INT32 && storage != PrimitiveTypeName.INT64;
            return Optional.of((cell, column) -> add(
                    column,
                    new BigDecimal(
                            inBytes
                                    ? new BigInteger(cell.getBinary().getBytes())
                                    : BigInteger.valueOf(whole.applyAsLong(cell)),
                            decimal.getScale())));
        } else if (meaning instanceof DateLogicalTypeAnnotation) {
            return text(cell -> LocalDate.ofEpochDay(cell.getInteger()).toString());
        } else if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
            return text(cell -> moment(seconds(cell.getLong(), stamp.getUnit())));
        } else if (meaning instanceof TimeLogicalTypeAnnotation time) {
            return text(cell -> LocalTime.MIDNIGHT
                    .plusSeconds(seconds(whole.applyAsLong(cell), time.getUnit()))
                    .toString());
        } else if (meaning instanceof Float16LogicalTypeAnnotation) {
            return number(ParquetCells::halfPrecision);
        } else if (RawBytes.isTypeOf(type)) {
            return text(cell -> RawBytes.spell(cell.getBinary().getBytes()));
        } else if (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
            return Optional.of((cell, column) -> add(
                    column,
                    new BigDecimal(
                            storage == PrimitiveTypeName.INT32
                                    ? Integer.toUnsignedString(cell.getInteger())
                                    : Long.toUnsignedString(cell.getLong()))));
        }
        return switch (storage) {
            case BOOLEAN -> number(cell -> cell.getBoolean() ? 1 : 0);
            case INT32 -> number(ColumnReader::getInteger);
            case INT64 -> Optional.of((cell, column) -> add(column, BigDecimal.valueOf(cell.getLong())));
            case FLOAT -> number(ColumnReader::getFloat);
            case DOUBLE -> number(ColumnReader::getDouble);
            case INT96 -> text(ParquetCells::oldTimestamp);
            case BINARY -> text(cell -> cell.getBinary().toStringUsingUTF8());
            case FIXED_LEN_BYTE_ARRAY ->
                meaning instanceof UUIDLogicalTypeAnnotation
                        ? text(cell -> HexFormat.of().formatHex(cell.getBinary().getBytes()))
                        : Optional.empty();
        };
    }

    private static Optional<BiConsumer<ColumnReader, ColumnBuilder>> number(ToDoubleFunction<ColumnReader> value) {
        return Optional.of((cell, column) -> column.addNumber(value.applyAsDouble(cell)));
    }

    private static Optional<BiConsumer<ColumnReader, ColumnBuilder>> text(Function<ColumnReader, String> value) {
        return Optional.of((cell, column) -> column.addText(value.apply(cell)));
    }

    private static void add(ColumnBuilder column, BigDecimal number) {
        if (number.scale() == 0 && Math.abs(number.doubleValue()) > EXACT) {
            column.addText(number.toPlainString());
        } else {
            column.addNumber(number.doubleValue());
        }
    }

    /** IEEE 754's binary16 has a sign, 5 bits of exponent and 10 of fraction. Java reads it only from release 20 on. */
    private static double halfPrecision(ColumnReader cell) {
        short bits = ByteBuffer.wrap(cell.getBinary().getBytes())
                .order(ByteOrder.LITTLE_ENDIAN)
                .getShort();
        int exponent = (bits >> 10) & 0x1F;
        double fraction = (bits & 0x3FF) / 1024.0;
        double size = switch (exponent) {
            case 0 -> Math.scalb(fraction, -14);
            case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1 + fraction, exponent - 15);
        };
        return bits < 0 ? -size : size;
    }

    /** Spark and Impala write the nanoseconds of the day, and then the Julian day. */
    private static String oldTimestamp(ColumnReader cell) {
        ByteBuffer bytes = ByteBuffer.wrap(cell.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        return moment(seconds(bytes.getLong(), TimeUnit.NANOS) + (bytes.getInt() - JULIAN_DAY_OF_1970) * SECONDS_A_DAY);
    }

    private static long seconds(long count, TimeUnit unit) {
        return Math.floorDiv(
                count, unit == TimeUnit.MILLIS ? 1_000L : unit == TimeUnit.MICROS ? 1_000_000L : 1_000_000_000L);
    }

    private static String moment(long seconds) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
        return seconds % SECONDS_A_DAY == 0 ? time.toLocalDate().toString() : time.toString();
    }
}
