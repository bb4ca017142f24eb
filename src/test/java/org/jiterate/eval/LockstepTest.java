package org.jiterate.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.FcnSource;
import org.jiterate.eval.internal.Lockstep;
import org.junit.jupiter.api.Test;

class LockstepTest {
  private final List<Integer> batches = new ArrayList<>();

  private final FcnSource doubling =
      points -> {
        batches.add(points.size());
        return points.stream().map(p -> new Answer(2 * p[0], new double[0])).toArray(Answer[]::new);
      };

  @Test
  void searchesOfAnyLengthShareBatchesAndGetTheirOwnAnswers() {
    double[] values = {1, 3, 5};
    List<Consumer<FcnSource>> searches = new ArrayList<>();
    for (int k : new int[] {0, 1, 2}) {
      searches.add(
          source -> {
            for (int step = 0; step <= k; step++) {
              values[k] = source.answers(List.of(new double[] {values[k]}))[0].value();
            }
          });
    }
    Lockstep.run(doubling, searches, 3);

    assertThat(values).containsExactly(2, 12, 40);
    assertThat(batches).startsWith(3, 2, 1);
  }

  @Test
  void oneAtATimeTheSearchesRunOnTheCallingThread() {
    List<Thread> threads = new ArrayList<>();
    Consumer<FcnSource> search = source -> threads.add(Thread.currentThread());
    Lockstep.run(doubling, List.of(search, search), 1);

    assertThat(threads).containsExactly(Thread.currentThread(), Thread.currentThread());
  }

  @Test
  void aSearchsExceptionEndsThemAll() {
    RuntimeException failure = new IllegalStateException("broken");
    Consumer<FcnSource> waiting = source -> source.answers(List.of(new double[1]));
    Consumer<FcnSource> failing =
        source -> {
          throw failure;
        };

    assertThatThrownBy(() -> Lockstep.run(doubling, List.of(waiting, failing), 2))
        .isSameAs(failure);
    assertThat(batches).isEmpty();
  }
}
