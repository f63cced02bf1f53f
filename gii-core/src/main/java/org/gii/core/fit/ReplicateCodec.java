package org.gii.core.fit;

import java.util.ArrayList;
import java.util.List;
import org.gii.api.result.Estimate;
import org.gii.core.checkpoint.Bytes;

/** The stored form of a replication's fits: part of the checkpoint format. */
final class ReplicateCodec {
    /** The release whose records end after the fits, and name no version. */
    private static final String FIRST_VERSION = "0.1.0";

    /** A replication's fits, with the version of gii that made them. */
    record Stored(List<Replicate> fits, String version) {}

    private ReplicateCodec() {}

    static byte[] encode(List<Replicate> fits, String version) {
        return Bytes.write(out -> {
            out.writeInt(fits.size());
            for (Replicate fit : fits) {
                out.writeUTF(fit.failure());
                out.writeDouble(fit.pValue());
                out.writeDouble(fit.seconds());
                out.writeInt(fit.estimates().size());
                for (Estimate estimate : fit.estimates()) {
                    out.writeUTF(estimate.name());
                    out.writeDouble(estimate.estimate());
                    out.writeDouble(estimate.standardError());
                }
            }
            out.writeUTF(version);
        });
    }

    static Stored decode(byte[] bytes) {
        return Bytes.read(bytes, in -> {
            List<Replicate> fits = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                String failure = in.readUTF();
                double pValue = in.readDouble();
                double seconds = in.readDouble();
                List<Estimate> estimates = new ArrayList<>();
                for (int count = in.readInt(); count > 0; count--) {
                    estimates.add(new Estimate(in.readUTF(), in.readDouble(), in.readDouble()));
                }
                fits.add(new Replicate(estimates, failure, pValue, seconds));
            }
            return new Stored(fits, in.available() > 0 ? in.readUTF() : FIRST_VERSION);
        });
    }
}
