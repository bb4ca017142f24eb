package org.jiterate.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  @TempDir Path directory;

  private List<String> linesOf(byte[] bytes) throws IOException {
    return TextFiles.readLines(Files.write(directory.resolve("file"), bytes));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void decodesAnyEncodingAndLineEnding(String encoding) throws IOException {
    String text = "µ = 5 €\r\n\rthird\nlast";
    assertThat(linesOf(text.getBytes(encoding))).containsExactly("µ = 5 €", "", "third", "last");
    if (encoding.startsWith("UTF")) {
      assertThat(linesOf(((char) 0xFEFF + "上不\r\n").getBytes(encoding))).containsExactly("上不");
    }
  }

  @Test
  void keepsLinesWholeAcrossItsBuffer() throws IOException {
    assertThat(linesOf("é12\r\n".repeat(50_000).getBytes(StandardCharsets.UTF_8)))
        .isEqualTo(Collections.nCopies(50_000, "é12"));
  }

  @Test
  void neverWaitsForMoreThanOneLine() {
    InputStream nothingYet =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("a terminal would block here");
          }
        };
    InputStream typed = new ByteArrayInputStream(new byte[] {'a', '\n'});
    assertThat(TextFiles.open(new SequenceInputStream(typed, nothingYet), "in", 9).readLine())
        .isEqualTo("a");
  }

  @Test
  void refusesWhatIsNotTextOrTooLarge() throws IOException {
    assertThatThrownBy(() -> linesOf(new byte[] {'P', 'K', 3, 4})).hasMessageContaining("CSV");
    assertThatThrownBy(() -> linesOf(new byte[] {127, 'E', 2, 1, 1, 0, 0, 0, 3, 9, 9, 9}))
        .hasMessageContaining("not text");
    assertThatThrownBy(() -> linesOf(new byte[100])).hasMessageContaining("not text");
    assertThatThrownBy(() -> TextFiles.readLines(directory)).hasMessageContaining("directory");
    assertThatThrownBy(() -> TextFiles.readLines(directory.resolve("absent")))
        .hasMessageContaining("no such file");
    byte[] endless = "1".repeat(LineReader.MAX_LINE_BYTES + 1).getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> linesOf(endless)).hasMessageContaining("line 1: longer than");
    assertThatThrownBy(() -> TextFiles.open(new ByteArrayInputStream(endless), "in", 9).readLine())
        .hasMessageContaining("larger than the limit of 9 bytes");
  }
}
