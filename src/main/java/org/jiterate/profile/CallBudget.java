package org.jiterate.profile;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.StoppedException;

/**
 * The calls of one question. It keeps one back, for a last call at the minimum, and can hold a
 * search to a share of the rest.
 */
final class CallBudget implements FcnSource {
  /** A call limit above this is taken as none, and no answers are stored for a second attempt. */
  private static final long UNLIMITED = Integer.MAX_VALUE;

  /** Two calls at one point may differ by this much χ², besides their noise. */
  private static final double SAME_VALUE = 2e-3;

  private final Calls calls;
  private final Map<DoubleBuffer, Answer> answers = new HashMap<>();
  private final Map<DoubleBuffer, double[]> gradients = new HashMap<>();
  private long keptBack;
  private boolean storing;
  private boolean replaying;

  CallBudget(Calls calls) {
    this.calls = calls;
  }

  /** Names what comes next, for the progress listener. */
  void stage(String name, long callsToCome) {
    calls.stage(name, callsToCome);
  }

  /** Runs a search on half of the calls that are left, and stores their answers. */
  <T> T onHalf(Supplier<T> search) {
    storing = calls.remaining() < UNLIMITED;
    keptBack = calls.remaining() / 2;
    try {
      return search.get();
    } finally {
      keptBack = 0;
      storing = false;
    }
  }

  /** Runs such a search again on all that is left; the calls that it made before are free. */
  <T> T again(Supplier<T> search) {
    replaying = true;
    try {
      return search.get();
    } finally {
      replaying = false;
    }
  }

  /**
   * Calls FCN at a minimum; from then on one call is kept back.
   *
   * @throws IllegalArgumentException if FCN does not have the value that is on record there
   */
  Answer atMinimum(ProfileStart minimum) {
    Answer answer = answers(List.of(minimum.parameters()))[0];
    calls.keepOneBack();
    double now = answer.value();
    double allowed =
        (SAME_VALUE + 20 * minimum.quality().noise()) * minimum.quality().errorDef()
            + 20 * Math.ulp(now);
    if (!Double.isFinite(now) || Math.abs(now - minimum.fval()) > allowed) {
      throw new IllegalArgumentException(
          "FCN is %s at the minimum, where it was %s: it is another function, or it has changed"
              .formatted(now, minimum.fval()));
    }
    return answer;
  }

  /** Leaves an FCN that keeps state at this point, unless the thread is interrupted. */
  void last(double[] point) {
    if (calls.count() > 1) {
      calls.last(point);
    }
  }

  @Override
  public Answer[] answers(List<double[]> points) {
    if (replaying && points.stream().map(DoubleBuffer::wrap).allMatch(answers::containsKey)) {
      return points.stream().map(DoubleBuffer::wrap).map(answers::get).toArray(Answer[]::new);
    }
    Answer[] given =
        spend(points.size(), () -> calls.answers(points.size(), i -> points.get(i).clone()));
    for (int i = 0; storing && i < given.length; i++) {
      answers.put(DoubleBuffer.wrap(points.get(i)), given[i]);
    }
    return given;
  }

  @Override
  public double[] gradient(double[] point) {
    double[] stored = replaying ? gradients.get(DoubleBuffer.wrap(point)) : null;
    double[] gradient =
        stored != null ? stored : spend(1, () -> calls.gradients(1, i -> point.clone())[0]);
    if (storing) {
      gradients.put(DoubleBuffer.wrap(point), gradient);
    }
    return gradient;
  }

  private <T> T spend(int count, Supplier<T> work) {
    if (count > calls.remaining() - keptBack) {
      throw new SearchAborted(Outcome.OUT_OF_CALLS);
    }
    try {
      return work.get();
    } catch (StoppedException stop) {
      throw new SearchAborted(Outcome.of(stop));
    }
  }
}
