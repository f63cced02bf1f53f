package org.gii.parquet;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.gii.api.data.Column;
import org.gii.api.data.ColumnBuilder;
import org.gii.api.data.Remarks;
import org.gii.api.data.Table;
import org.gii.io.TableFormat;

/** Reads the plain columns of a Parquet file. Lists, maps and structures are passed over, with a note. */
@AutoService(TableFormat.class)
public final class ParquetFormat implements TableFormat {
    @Override
    public boolean recognizes(String head) {
        return head.startsWith("PAR1");
    }

    @Override
    public Table read(Path file) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .usePageChecksumVerification(true)
                .withCodecFactory(new Codecs(ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .build()
                        .getCodecFactory()))
                .build();
        try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file), options)) {
            return read(reader);
        } catch (RuntimeException e) {
            // The library meets damage, and a codec that it lacks, with any kind of exception.
            throw new IOException(
                    "it is damaged, or is a kind of Parquet that gii cannot read (" + e.getMessage()
                            + "); save it again with Snappy or Zstandard, or as CSV",
                    e);
        }
    }

    private static Table read(ParquetFileReader reader) throws IOException {
        Map<Boolean, List<Type>> isRead = reader.getFileMetaData().getSchema().getFields().stream()
                .collect(Collectors.partitioningBy(field -> field.isPrimitive()
                        && !field.isRepetition(Type.Repetition.REPEATED)
                        && ParquetCells.of(field.asPrimitiveType()).isPresent()));
        MessageType schema = new MessageType("read", isRead.getOrDefault(true, List.of()));
        reader.setRequestedSchema(schema);
        List<ColumnBuilder> columns = schema.getFields().stream()
                .map(field -> new ColumnBuilder(field.getName()))
                .toList();
        // Whether case matters depends on the column's part in the spec, which comes later.
        columns.forEach(ColumnBuilder::keepCase);
        for (PageReadStore pages = reader.readNextRowGroup(); pages != null; pages = reader.readNextRowGroup()) {
            ColumnReadStore store = new ColumnReadStoreImpl(
                    pages,
                    new DummyRecordConverter(schema).getRootConverter(),
                    schema,
                    reader.getFileMetaData().getCreatedBy());
            for (int j = 0; j < columns.size(); j++) {
                append(store.getColumnReader(schema.getColumns().get(j)), pages.getRowCount(), columns.get(j));
            }
        }
        List<String> others = isRead.getOrDefault(false, List.of()).stream()
                .map(Type::getName)
                .toList();
        List<Column> built = columns.stream()
                .map(ColumnBuilder::build)
                .map(column -> RawBytes.isTypeOf(schema.getType(column.name()).asPrimitiveType())
                        ? RawBytes.asTextIfAllAre(column)
                        : column)
                .toList();
        return Table.of("", built)
                .remark(
                        others.isEmpty()
                                ? Remarks.NONE
                                : Remarks.NONE.note("these columns hold no plain numbers or text, and were not read: "
                                        + String.join(", ", others)));
    }

    private static void append(ColumnReader cells, long rows, ColumnBuilder column) {
        ColumnDescriptor described = cells.getDescriptor();
        BiConsumer<ColumnReader, ColumnBuilder> copy =
                ParquetCells.of(described.getPrimitiveType()).orElseThrow();
        for (long row = 0; row < rows; row++) {
            if (cells.getCurrentDefinitionLevel() < described.getMaxDefinitionLevel()) {
                column.addMissing();
            } else {
                copy.accept(cells, column);
            }
            cells.consume();
        }
    }
}
