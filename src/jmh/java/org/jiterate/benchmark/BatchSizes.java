package org.jiterate.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.eval.Evaluator;
import org.jiterate.functions.Valley;

/** Counts batches, which bound the speed-up: one of b calls takes ⌈b/c⌉ turns on c cores. */
final class BatchSizes implements Evaluator {
  private static final int[] CORES = {16, 128, 1024};

  private final List<Integer> sizes = new ArrayList<>();

  static void printTable() {
    System.out.println("\n| Run | n | Calls | Batches | 16 cores | 128 cores | 1,024 cores |");
    for (int size : new int[] {16, 40, 100}) {
      Valley valley = new Valley(size, 6, 0.02, 0.03);
      BatchSizes iterate = new BatchSizes();
      IterateResult result =
          new IterateCommand().withEvaluator(iterate).run(valley, valley.start());
      iterate.printRow("ITERATE", size);
      BatchSizes lagrange = new BatchSizes();
      new LagrangeCommand(valley, result).withEvaluator(lagrange).interval(p -> p[0] / p[1]);
      lagrange.printRow("Lagrange interval", size);
    }
  }

  @Override
  public Session open(FCNBase fcn) {
    Session serial = Evaluator.serial().open(fcn);
    return batch -> {
      sizes.add(batch.size());
      serial.evaluate(batch);
    };
  }

  private void printRow(String run, int parameters) {
    int calls = turns(1);
    System.out.printf(Locale.ROOT, "| %s | %d | %,d | %d |", run, parameters, calls, sizes.size());
    for (int cores : CORES) {
      System.out.printf(Locale.ROOT, " %.0f |", (double) calls / turns(cores));
    }
    System.out.println();
  }

  private int turns(int cores) {
    return sizes.stream().mapToInt(size -> (size + cores - 1) / cores).sum();
  }
}
