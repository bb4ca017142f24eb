package org.jiterate.eval.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs many searches side by side and joins their calls into one batch, so that even their line
 * searches keep every thread busy. MIGRAD cannot be paused, so each search is a coroutine on a
 * thread of its own. Only one runs at a time, in a fixed order, and none calls the user's code.
 */
public final class Lockstep implements FcnSource {
  private final Semaphore resumed = new Semaphore(0);
  private final Semaphore paused = new Semaphore(0);
  private List<double[]> asked = List.of();
  private Answer[] answered = {};
  private boolean finished;
  private volatile boolean abandoned;
  private @Nullable Throwable thrown;

  private Lockstep(Consumer<FcnSource> search) {
    Thread thread = new Thread(() -> live(search), "jiterate-search");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Runs the searches to their ends; whatever one of them or the source throws ends them all.
   *
   * @param sideBySide how many run at once; a single one needs no thread
   */
  public static void run(FcnSource source, List<Consumer<FcnSource>> searches, int sideBySide) {
    if (sideBySide <= 1) {
      searches.forEach(search -> search.accept(source));
      return;
    }
    List<Lockstep> live = new ArrayList<>();
    try {
      for (int next = 0; next < searches.size() || !live.isEmpty(); ) {
        while (live.size() < sideBySide && next < searches.size()) {
          live.add(new Lockstep(searches.get(next++)));
        }
        live.forEach(Lockstep::resume);
        live.removeIf(search -> search.finished);
        Answer[] answers = source.answers(live.stream().flatMap(s -> s.asked.stream()).toList());
        int first = 0;
        for (Lockstep search : live) {
          search.answered = Arrays.copyOfRange(answers, first, first + search.asked.size());
          first += search.asked.size();
        }
      }
    } finally {
      for (Lockstep search : live) {
        search.abandoned = true;
        search.resumed.release();
      }
    }
  }

  private void resume() {
    resumed.release();
    paused.acquireUninterruptibly();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void live(Consumer<FcnSource> search) {
    try {
      awaitTurn();
      search.accept(this);
    } catch (RuntimeException | Error e) {
      thrown = e;
    } finally {
      finished = true;
      paused.release();
    }
  }

  private void awaitTurn() {
    if (!abandoned) {
      resumed.acquireUninterruptibly();
    }
    if (abandoned) {
      throw new StoppedException(StoppedException.Reason.INTERRUPTED);
    }
  }

  @Override
  public Answer[] answers(List<double[]> points) {
    asked = points;
    paused.release();
    awaitTurn();
    return answered;
  }
}
