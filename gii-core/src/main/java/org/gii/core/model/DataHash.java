package org.gii.core.model;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.gii.api.data.Column;
import org.gii.api.data.Panel;
import org.gii.api.data.Variable;
import org.gii.core.checkpoint.Bytes;

/** The fingerprint of the data that a model reads. It depends on values and labels, not on how a file coded them. */
public final class DataHash {
    private DataHash() {}

    /** Returns the SHA-256 hash, in hexadecimal. */
    public static String of(Recording model) {
        Recording recording = model.original();
        Panel panel = recording.data();

        MessageDigest digest = Bytes.sha256();
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * Math.max(2, panel.periods()));
        for (String name : recording.variables()) {
            digest.update(name.getBytes(StandardCharsets.UTF_8));
            Variable variable = panel.variable(name);
            Column column = variable.column();
            for (int unit = 0; unit < panel.units(); unit++) {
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
        for (int unit = 0; (panel.isWeighted() || panel.clusters() > 0) && unit < panel.units(); unit++) {
            digest.update(buffer.clear()
                    .putDouble(panel.weight(unit))
                    .putLong(panel.cluster(unit))
                    .flip());
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
