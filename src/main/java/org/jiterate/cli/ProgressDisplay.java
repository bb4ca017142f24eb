package org.jiterate.cli;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import me.tongfei.progressbar.ProgressState;
import org.jiterate.eval.Progress;
import org.jiterate.eval.ProgressListener;
import org.jspecify.annotations.Nullable;

/** A bar with the stage, the calls and the time left, if standard error is a terminal. */
final class ProgressDisplay implements ProgressListener, AutoCloseable {
  private static final int MILLISECONDS_BETWEEN_FRAMES = 200;
  private static final Duration QUIET_AT_FIRST = Duration.ofMillis(500);
  private static final int SAMPLES_OF_SPEED = 15;
  private static final int STAGE_WIDTH = 24;

  private final Console console;
  private final @Nullable ProgressBar bar;
  private final Deque<Sample> samples = new ArrayDeque<>();
  private volatile boolean working;
  private volatile long workingSince;

  private record Sample(long nanos, long calls) {}

  ProgressDisplay(Console console) {
    this.console = console;
    this.bar =
        !console.terminal().error()
            ? null
            : ProgressBar.builder()
                .setInitialMax(1)
                .setStyle(ProgressBarStyle.ASCII)
                .setUnit(" calls", 1)
                .setUpdateIntervalMillis(MILLISECONDS_BETWEEN_FRAMES)
                .continuousUpdate()
                .setEtaFunction(this::timeLeft)
                .setConsumer(
                    new DelegatingProgressBarConsumer(this::draw, console.terminal().columns() - 1))
                .build();
  }

  /** Takes the stage and what is still to come; the calls themselves come by {@link #called}. */
  @Override
  public void onProgress(Progress progress) {
    if (bar == null) {
      return;
    }
    wake();
    String stage = progress.stage() + " ".repeat(STAGE_WIDTH);
    bar.setExtraMessage(stage.substring(0, STAGE_WIDTH));
    bar.maxHint(bar.getCurrent() + Math.max(1, progress.expectedCalls() - progress.calls()));
  }

  /** Counts a finished FCN call, on any thread. */
  void called() {
    if (bar != null) {
      wake();
      bar.step();
      // MIGRAD cannot say how long it will take, so an estimate that is overrun grows.
      if (bar.getCurrent() >= bar.getMax()) {
        bar.maxHint(bar.getCurrent() + 1 + bar.getCurrent() / 4);
      }
    }
  }

  /** Hides the bar until there is more work. */
  void rest() {
    synchronized (console) {
      working = false;
      console.status("");
    }
  }

  private void wake() {
    if (!working) {
      workingSince = System.nanoTime();
      working = true;
    }
  }

  private void draw(String line) {
    synchronized (console) {
      if (working && System.nanoTime() - workingSince > QUIET_AT_FIRST.toNanos()) {
        console.status(line.strip());
      }
    }
  }

  /** Uses the recent speed, since calls replayed from a checkpoint take no time. */
  private synchronized Optional<Duration> timeLeft(ProgressState state) {
    long calls = state.getCurrent();
    if (!working) {
      samples.clear();
      return Optional.empty();
    }
    if (samples.isEmpty() || samples.getLast().calls() < calls) {
      samples.addLast(new Sample(System.nanoTime(), calls));
    }
    if (samples.size() > SAMPLES_OF_SPEED) {
      samples.removeFirst();
    }
    Sample first = samples.getFirst();
    Sample last = samples.getLast();
    if (first.equals(last)) {
      return Optional.empty();
    }
    double nanosPerCall = (double) (last.nanos() - first.nanos()) / (last.calls() - first.calls());
    return Optional.of(Duration.ofNanos((long) (nanosPerCall * (state.getMax() - calls))));
  }

  @Override
  public void close() {
    rest();
    if (bar != null) {
      bar.close();
    }
  }
}
