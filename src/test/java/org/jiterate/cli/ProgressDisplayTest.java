package org.jiterate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jiterate.eval.Progress;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private final CountDownLatch drawn = new CountDownLatch(1);
  private final ByteArrayOutputStream screen =
      new ByteArrayOutputStream() {
        @Override
        public void flush() {
          drawn.countDown();
        }
      };
  private final Console console =
      new Console(InputStream.nullInputStream(), screen, screen, new Terminal(false, true, 80));

  @Test
  void showsTheStageAndTheCallsWithinTheWidth() throws InterruptedException {
    try (ProgressDisplay display = new ProgressDisplay(console)) {
      display.onProgress(new Progress("MIGRAD", 0, 40));
      display.called();
      assertThat(drawn.await(1, TimeUnit.MINUTES)).isTrue();
    }
    String[] frames = screen.toString(UTF_8).split("\r");
    assertThat(frames[1]).contains("MIGRAD", "1/40 calls").hasSizeLessThan(80);
    assertThat(frames[frames.length - 1]).isBlank();
  }

  @Test
  void givesWayToOutputAndToAPrompt() {
    console.status("bar");
    console.out().print("prompt> ");
    console.status("bar");
    assertThat(screen.toString(UTF_8)).isEqualTo("\rbar\r   \rprompt> ");
  }
}
