package org.jiterate.eval.internal;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Shares a call limit between two searches. The first runs on half of it; if that was too little,
 * it can run again after the second, and the calls that it has made are then free.
 */
public final class SharedBudget implements FcnSource {
  /** A call limit above this is taken as none, and no answers are stored. */
  private static final long UNLIMITED = Integer.MAX_VALUE;

  private final Calls calls;
  private final Map<DoubleBuffer, Answer> answers = new HashMap<>();
  private final Map<DoubleBuffer, double[]> gradients = new HashMap<>();
  private long keptBack;
  private boolean replaying;

  /** Shares these calls. */
  public SharedBudget(Calls calls) {
    this.calls = calls;
  }

  /** Returns the calls that it shares. */
  public Calls calls() {
    return calls;
  }

  /** Runs a search on half of the calls that are left. */
  public <T> T onHalf(Supplier<T> search) {
    keptBack = calls.remaining() < UNLIMITED ? calls.remaining() / 2 : 0;
    try {
      return search.get();
    } finally {
      keptBack = 0;
    }
  }

  /** Runs that search again on all that is left. */
  public <T> T again(Supplier<T> search) {
    replaying = true;
    try {
      return search.get();
    } finally {
      replaying = false;
    }
  }

  @Override
  public Answer[] answers(List<double[]> points) {
    if (replaying && points.stream().map(DoubleBuffer::wrap).allMatch(answers::containsKey)) {
      return points.stream().map(DoubleBuffer::wrap).map(answers::get).toArray(Answer[]::new);
    }
    require(points.size());
    Answer[] given = calls.answers(points.size(), i -> points.get(i).clone());
    for (int i = 0; keptBack > 0 && i < given.length; i++) {
      answers.put(DoubleBuffer.wrap(points.get(i)), given[i]);
    }
    return given;
  }

  @Override
  public Optional<double[]> gradient(double[] point) {
    double[] gradient = replaying ? gradients.get(DoubleBuffer.wrap(point)) : null;
    if (gradient == null) {
      require(1);
      gradient = calls.gradients(1, i -> point.clone())[0];
    }
    if (keptBack > 0) {
      gradients.put(DoubleBuffer.wrap(point), gradient);
    }
    return Optional.of(gradient);
  }

  private void require(int count) {
    if (count > calls.remaining() - keptBack) {
      throw new StoppedException(StoppedException.Reason.CALL_LIMIT);
    }
  }
}
