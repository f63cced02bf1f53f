package org.gii.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** The library's codecs, and the JDK's gzip in place of the one that it would take from Hadoop. */
record Codecs(CompressionCodecFactory own) implements CompressionCodecFactory {
    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return switch (codec) {
            case GZIP -> new Gzip();
            case UNCOMPRESSED, SNAPPY, ZSTD, LZ4_RAW -> own.getDecompressor(codec);
            default -> throw new UnsupportedOperationException("its compression is " + codec);
        };
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return own.getCompressor(codec);
    }

    @Override
    public void release() {
        own.release();
    }

    private static final class Gzip implements BytesInputDecompressor {
        @Override
        public BytesInput decompress(BytesInput bytes, int size) throws IOException {
            return BytesInput.from(inflate(bytes, size));
        }

        @Override
        public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size) throws IOException {
            byte[] compressed = new byte[compressedSize];
            input.get(compressed);
            output.put(inflate(BytesInput.from(compressed), size));
        }

        @Override
        public void release() {
            // Each page has a stream of its own, which is closed.
        }

        private static byte[] inflate(BytesInput bytes, int size) throws IOException {
            try (InputStream in = new GZIPInputStream(bytes.toInputStream())) {
                byte[] page = in.readNBytes(size);
                if (page.length < size || in.read() >= 0) {
                    throw new IOException("a page has the wrong length");
                }
                return page;
            }
        }
    }
}
