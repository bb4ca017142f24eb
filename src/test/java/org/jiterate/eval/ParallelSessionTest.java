package org.jiterate.eval;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.eval.internal.Calls;
import org.junit.jupiter.api.Test;

class ParallelSessionTest {
  @Test
  void usesEveryThreadOfALargePool() {
    int threads = 300;
    CountDownLatch allInside = new CountDownLatch(threads);
    FCNBase waitsForTheOthers =
        p -> {
          allInside.countDown();
          try {
            return allInside.await(20, SECONDS) ? 1 : 0;
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        };
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (Calls calls = new Calls(waitsForTheOthers, Evaluator.on(pool), threads, null)) {
      assertThat(calls.values(threads, i -> new double[] {i})).containsOnly(1);
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void aResultOutlivesItsExecutor() {
    FCNBase bowl = p -> p[0] * p[0] + 4 * p[1] * p[1];
    MnUserParameters start = new MnUserParameters(new double[2], new double[] {0.1, 0.1});
    ExecutorService pool = Executors.newFixedThreadPool(2);
    IterateResult result = new IterateCommand().withExecutor(pool).run(bowl, start);
    pool.shutdown();

    assertThat(result.eigenvectorSets(4).members())
        .hasSize(4)
        .allSatisfy(set -> assertThat(bowl.valueOf(set.parameters())).isCloseTo(4, within(0.04)));
  }
}
