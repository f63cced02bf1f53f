package org.gii.core.model;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.gii.api.data.Column;
import org.gii.api.data.Layout;
import org.gii.api.data.Panel;
import org.gii.api.data.Table;
import org.gii.api.data.Variable;
import org.gii.core.checkpoint.Bytes;

/** The fingerprint of the data that a model reads. It depends on values and labels, not on how a file coded them. */
public final class DataHash {
    private DataHash() {}

    /** Returns the SHA-256 hash, in hexadecimal. */
    public static String of(Recording model) {
        Recording recording = model.original();
        Panel panel = recording.data();

        int[] units = inFileOrder(panel);
        MessageDigest digest = Bytes.sha256();
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * Math.max(2, panel.periods()));
        for (String name : recording.variables()) {
            digest.update(name.getBytes(StandardCharsets.UTF_8));
            Variable variable = panel.variable(name);
            Column column = variable.column();
            for (int unit : units) {
                buffer.clear();
                for (int period = 0; period < panel.periods(); period++) {
                    double value = variable.value(unit, period);
                    buffer.putLong(
                            column.isNumeric()
                                    ? Double.doubleToLongBits(value + 0.0)
                                    : column.label(value).hashCode());
                }
                digest.update(buffer.flip());
            }
        }
        for (int unit : panel.isWeighted() || panel.clusters() > 0 ? units : new int[0]) {
            digest.update(buffer.clear()
                    .putDouble(panel.weight(unit))
                    .putLong(panel.cluster(unit))
                    .flip());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Undoes a {@link RowOrder}, so that all estimators have one hash for the same data. */
    private static int[] inFileOrder(Panel panel) {
        Table table = panel.table();
        IntStream units = IntStream.range(0, panel.units());
        if (panel.declared().has(Layout.ID)
                || IntStream.range(1, table.rows()).allMatch(row -> table.origin(row - 1) <= table.origin(row))) {
            return units.toArray();
        }
        return units.mapToLong(unit -> ((long) table.origin(panel.row(unit, 0)) << Integer.SIZE) | unit)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }
}
