package org.aggopt.io.internal.format.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.source.SizeLimits;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** Unpacks pages within the size limit. The library's own codecs need Hadoop or native code. */
record Codecs(CompressionCodecName codec, ReadContext context)
    implements CompressionCodecFactory, CompressionCodecFactory.BytesInputDecompressor {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
    return new Codecs(name, context);
  }

  @Override
  public BytesInput decompress(BytesInput packed, int size) throws IOException {
    SizeLimits.requireExpansion(context.name(), (double) packed.size(), size);
    InputStream in = packed.toInputStream();
    byte[] bytes =
        switch (size == 0 ? CompressionCodecName.UNCOMPRESSED : codec) {
          case UNCOMPRESSED -> in.readNBytes(size);
          case SNAPPY -> block(new SnappyDecompressor(), in.readAllBytes(), size);
          case ZSTD -> block(new ZstdDecompressor(), in.readAllBytes(), size);
          case LZ4_RAW -> block(new Lz4Decompressor(), in.readAllBytes(), size);
          case GZIP -> stream(new GZIPInputStream(in), size);
          case BROTLI -> stream(new BrotliInputStream(in), size);
          default ->
              throw context.error(
                  "it is compressed with "
                      + codec
                      + ", which aggopt does not read; write it with snappy or zstd");
        };
    if (bytes.length != size) {
      throw new EOFException();
    }
    return BytesInput.from(bytes);
  }

  private static byte[] block(Decompressor decompressor, byte[] packed, int size) {
    byte[] bytes = new byte[size];
    return decompressor.decompress(packed, 0, packed.length, bytes, 0, size) == size
        ? bytes
        : new byte[0];
  }

  private static byte[] stream(InputStream in, int size) throws IOException {
    try (in) {
      return in.readNBytes(size);
    }
  }

  @Override
  public void decompress(ByteBuffer packed, int packedSize, ByteBuffer into, int size) {
    throw new UnsupportedOperationException("pages are unpacked on the heap");
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName name) {
    throw new UnsupportedOperationException("aggopt writes no Parquet");
  }

  @Override
  public void release() {}
}
