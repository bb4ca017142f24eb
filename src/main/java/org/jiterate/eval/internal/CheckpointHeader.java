package org.jiterate.eval.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The start of a checkpoint: what the file is, its version, and the problem it belongs to. */
final class CheckpointHeader {
  private static final byte[] MAGIC = "jiterate checkpoint\n".getBytes(UTF_8);

  /** A file keeps this version until it holds terms, so that older releases can read it too. */
  private static final int FIRST_VERSION = 1;

  static final byte VERSION_WITH_TERMS = 2;

  /** The one byte in which the versions differ; the checksum is always that of the first. */
  static final int VERSION_BYTE = MAGIC.length + Integer.BYTES - 1;

  private static final int FIXED_BYTES = MAGIC.length + 2 * Integer.BYTES;
  private static final int MAX_PROBLEM_BYTES = 1 << 24;
  private static final int QUOTED_CHARACTERS = 60;

  private CheckpointHeader() {}

  static byte[] of(String problem) {
    byte[] text = problem.getBytes(UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(FIXED_BYTES + text.length + Integer.BYTES);
    return StoredCall.withChecksum(
        bytes.put(MAGIC).putInt(FIRST_VERSION).putInt(text.length).put(text));
  }

  /** Returns a copy of the file's first bytes, to compare with {@link #of}. */
  static ByteBuffer readAsFirstVersion(LockedFile file, int count) throws IOException {
    ByteBuffer found = file.read(0, count);
    ByteBuffer copy = ByteBuffer.allocate(found.remaining()).put(found).flip();
    if (copy.limit() > VERSION_BYTE && copy.get(VERSION_BYTE) == VERSION_WITH_TERMS) {
      copy.put(VERSION_BYTE, (byte) FIRST_VERSION);
    }
    return copy;
  }

  /** Says why a file that does not start with this problem's header is refused. */
  static String whyRefused(LockedFile file, String problem) throws IOException {
    if (!file.read(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
      return "it is not a checkpoint file";
    }
    String damaged = "its header is damaged";
    if (file.length() < FIXED_BYTES) {
      return damaged;
    }
    ByteBuffer fixed = file.read(0, FIXED_BYTES).position(MAGIC.length);
    int version = fixed.getInt();
    if (version > VERSION_WITH_TERMS) {
      return "it has the newer format version "
          + version
          + ", and this release reads up to "
          + VERSION_WITH_TERMS;
    }
    int length = fixed.getInt();
    if (length < 0 || length > MAX_PROBLEM_BYTES) {
      return damaged;
    }
    ByteBuffer whole = readAsFirstVersion(file, FIXED_BYTES + length + Integer.BYTES);
    if (whole.limit() < FIXED_BYTES + length + Integer.BYTES
        || !StoredCall.endsInItsChecksum(whole)) {
      return damaged;
    }
    String stored = UTF_8.decode(whole.slice(FIXED_BYTES, length)).toString();
    int difference = Arrays.mismatch(stored.toCharArray(), problem.toCharArray());
    return "it belongs to another problem, %s, and this one is %s"
        .formatted(quoteAround(difference, stored), quoteAround(difference, problem));
  }

  private static String quoteAround(int index, String text) {
    int from = Math.max(0, index - QUOTED_CHARACTERS);
    int to = Math.min(text.length(), index + QUOTED_CHARACTERS);
    String part = text.substring(from, to).replaceAll("\\p{Cntrl}", " ");
    return (from > 0 ? "\"..." : "\"") + part + (to < text.length() ? "...\"" : "\"");
  }
}
