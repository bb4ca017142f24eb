package org.jiterate.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The encodings that a file's first bytes tell apart. */
enum Encoding {
  UTF_8_OR_LEGACY("UTF-8", 1, false),
  UTF_16LE("UTF-16LE", 2, false),
  UTF_16BE("UTF-16BE", 2, true),
  UTF_32LE("UTF-32LE", 4, false),
  UTF_32BE("UTF-32BE", 4, true);

  private static final Charset LEGACY = Charset.forName("windows-1252");

  private final Charset charset;
  private final int width;
  private final boolean bigEndian;

  Encoding(String charset, int width, boolean bigEndian) {
    this.charset = Charset.forName(charset);
    this.width = width;
    this.bigEndian = bigEndian;
  }

  /** Finds the encoding from a byte-order mark, or else from text that is mostly ASCII. */
  static Encoding of(byte[] start, int length) {
    for (Encoding candidate : new Encoding[] {UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE}) {
      int units = length / candidate.width;
      int ascii = 0;
      for (int i = 0; i < units; i++) {
        int unit = candidate.unit(start, i * candidate.width);
        ascii += unit > 0 && unit < 128 ? 1 : 0;
      }
      if (units > 0 && (candidate.unit(start, 0) == 0xFEFF || 2 * ascii > units)) {
        return candidate;
      }
    }
    return UTF_8_OR_LEGACY;
  }

  /** Returns the bytes in a code unit. */
  int width() {
    return width;
  }

  int unit(byte[] bytes, int offset) {
    int unit = 0;
    for (int i = 0; i < width; i++) {
      unit = unit << 8 | (bytes[offset + (bigEndian ? i : width - 1 - i)] & 0xFF);
    }
    return unit;
  }

  String decode(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, charset);
    if (this != UTF_8_OR_LEGACY || text.indexOf(0xFFFD) < 0) {
      return text;
    }
    try {
      ByteBuffer line = ByteBuffer.wrap(bytes, offset, length);
      return StandardCharsets.UTF_8.newDecoder().decode(line).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, offset, length, LEGACY);
    }
  }
}
