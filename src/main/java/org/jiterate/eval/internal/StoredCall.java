package org.jiterate.eval.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * One record of a checkpoint: a finished call. The layout is in docs/long-fits.md.
 *
 * @param point empty in most records, which know their point by its key alone
 * @param result the value, the gradient or the terms
 */
record StoredCall(Key key, double[] point, double[] result) {
  private static final Map<Byte, Request> KINDS =
      Map.of((byte) 'V', Request.VALUE, (byte) 'G', Request.GRADIENT, (byte) 'T', Request.TERMS);
  private static final int HEAD_BYTES = 1 + 2 * Integer.BYTES + 2 * Long.BYTES;
  private static final int MAX_NUMBERS = 1 << 24;
  private static final Key NO_PARAMETERS = Key.of(Request.VALUE, new double[0]);

  /** What was asked for, and the first 128 bits of the point's SHA-256. */
  record Key(Request request, long high, long low) {
    static Key of(Request request, double[] point) {
      ByteBuffer bytes = ByteBuffer.allocate(point.length * Double.BYTES);
      bytes.asDoubleBuffer().put(point);
      try {
        ByteBuffer hash =
            ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(bytes.array()));
        return new Key(request, hash.getLong(), hash.getLong());
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("Every Java has SHA-256", e);
      }
    }
  }

  /** Returns the record at this position, or null if no whole and sound one starts there. */
  static @Nullable StoredCall read(LockedFile file, long position) throws IOException {
    ByteBuffer head = file.read(position, HEAD_BYTES);
    if (head.remaining() < HEAD_BYTES) {
      return null;
    }
    Request kind = KINDS.get(head.get());
    int pointLength = head.getInt();
    int resultLength = head.getInt();
    if (kind == null || !isCount(pointLength) || !isCount(resultLength)) {
      return null;
    }
    int size = size(pointLength + resultLength);
    if (position + size > file.length() || (kind == Request.VALUE && resultLength != 1)) {
      return null;
    }
    ByteBuffer bytes = file.read(position, size);
    if (!endsInItsChecksum(bytes)) {
      return null;
    }
    double[] point = new double[pointLength];
    double[] result = new double[resultLength];
    bytes.position(HEAD_BYTES).asDoubleBuffer().get(point).get(result);
    return new StoredCall(new Key(kind, head.getLong(), head.getLong()), point, result);
  }

  /**
   * Returns whether {@link #point} is the call's; it may be empty because there is no parameter.
   */
  boolean hasPoint() {
    return point.length > 0
        || (key.high() == NO_PARAMETERS.high() && key.low() == NO_PARAMETERS.low());
  }

  byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(size());
    KINDS.forEach(
        (letter, kind) -> {
          if (kind == key.request()) {
            bytes.put(letter);
          }
        });
    bytes.putInt(point.length).putInt(result.length);
    bytes.putLong(key.high()).putLong(key.low());
    bytes.asDoubleBuffer().put(point).put(result);
    return withChecksum(bytes);
  }

  /** Returns the number of bytes in the file. */
  int size() {
    return size(point.length + result.length);
  }

  private static int size(int numbers) {
    return HEAD_BYTES + numbers * Double.BYTES + Integer.BYTES;
  }

  private static boolean isCount(int count) {
    return count >= 0 && count <= MAX_NUMBERS;
  }

  /** Fills the last four bytes with the checksum of those before them. */
  static byte[] withChecksum(ByteBuffer bytes) {
    byte[] whole = new byte[bytes.limit()];
    bytes.putInt(whole.length - Integer.BYTES, checksum(bytes)).get(0, whole);
    return whole;
  }

  static boolean endsInItsChecksum(ByteBuffer bytes) {
    return bytes.getInt(bytes.limit() - Integer.BYTES) == checksum(bytes);
  }

  private static int checksum(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes.slice(0, bytes.limit() - Integer.BYTES));
    return (int) crc.getValue();
  }
}
