package org.jiterate.eval.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.eval.CheckpointException;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.FcnException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every finished FCN call in a file, and answers a later run's calls from it. The algorithms
 * are deterministic, so a run that starts again asks for the same points and needs no other state.
 * Only earlier runs are replayed: with a new file, FCN is called exactly as it is without one.
 *
 * <p>Before the first call is replayed or stored, up to three stored calls are made again, and the
 * file is refused unless they give the same bits. Every failure is a {@link CheckpointException}.
 * Thread-safe.
 */
public final class Checkpoint implements AutoCloseable {
  /** A run's first calls keep their points, and then one in n, which adds 8 bytes to a call. */
  private static final int FIRST_CALLS_WITH_POINTS = 8;

  private static final double[] NO_POINT = {};

  private final Witnesses witnesses = new Witnesses();
  private final CheckpointFile file;
  private final Set<Boolean> verifiedKinds = new HashSet<>();
  private final AtomicLong valuesStored = new AtomicLong();
  private final AtomicLong gradientsStored = new AtomicLong();

  /** Makes one real call, and gives the gradient or an array of the one value. */
  interface Caller<E extends Exception> {
    double[] call(boolean gradient, double[] point) throws E;
  }

  private Checkpoint(Path path, String problem) {
    file = new CheckpointFile(path, problem, witnesses::consider);
  }

  /**
   * Opens or creates the file, and locks it until {@link #close}.
   *
   * @param problem one line that identifies the problem; a file made with another is refused
   */
  public static Checkpoint open(Path path, String problem) {
    return new Checkpoint(path, problem);
  }

  /**
   * Returns an evaluator whose sessions hold the file open, and pass on only the calls it lacks.
   */
  public static Evaluator around(Evaluator evaluator, Path path, String problem) {
    return fcn -> {
      Checkpoint checkpoint = open(path, problem);
      try {
        return new CheckpointSession(
            checkpoint, evaluator.open(fcn), fcn instanceof FCNGradientBase);
      } catch (RuntimeException | Error e) {
        checkpoint.close();
        throw e;
      }
    };
  }

  /**
   * Returns {@code fcn} behind this checkpoint: an {@link FCNGradientBase} if it is one, and
   * thread-safe if it is. Several instances of the same function may share the checkpoint.
   */
  public FCNBase wrap(FCNBase fcn) {
    Caller<RuntimeException> caller =
        (gradient, point) ->
            gradient ? ((FCNGradientBase) fcn).gradient(point) : new double[] {fcn.valueOf(point)};
    if (!(fcn instanceof FCNGradientBase)) {
      return point -> replayOrCall(false, point, caller, false)[0];
    }
    return new FCNGradientBase() {
      @Override
      public double valueOf(double[] point) {
        return replayOrCall(false, point, caller, true)[0];
      }

      @Override
      public double[] gradient(double[] point) {
        return replayOrCall(true, point, caller, true);
      }
    };
  }

  /** Returns the number of different calls that the file held when it was opened. */
  public int earlierCalls() {
    return file.earlierCalls();
  }

  private double[] replayOrCall(
      boolean gradient, double[] point, Caller<RuntimeException> caller, boolean hasGradient) {
    verify(caller, hasGradient);
    double[] result = find(gradient, point);
    if (result == null) {
      // FCN may write into its argument.
      result = caller.call(gradient, point.clone());
      store(gradient, point, result);
    }
    return result;
  }

  /** Refuses the file if FCN has changed. Once FCN has passed, this costs nothing. */
  <E extends Exception> void verify(Caller<E> caller, boolean hasGradient) throws E {
    verifyKind(false, caller);
    if (hasGradient) {
      verifyKind(true, caller);
    }
  }

  private <E extends Exception> void verifyKind(boolean gradient, Caller<E> caller) throws E {
    synchronized (witnesses) {
      if (!verifiedKinds.contains(gradient)) {
        for (StoredCall witness : witnesses.of(gradient)) {
          compare(witness, callAgain(witness, caller));
        }
        verifiedKinds.add(gradient);
      }
    }
  }

  private <E extends Exception> double[] callAgain(StoredCall witness, Caller<E> caller) throws E {
    try {
      return caller.call(witness.key().gradient(), witness.point().clone());
    } catch (FcnException | IndexOutOfBoundsException e) {
      // Any other failure may be a passing one, and reaches the caller as FCN's own.
      Throwable thrown = e instanceof FcnException ? e.getCause() : e;
      if (!(thrown instanceof IndexOutOfBoundsException)) {
        throw e;
      }
      throw file.refusal(
          "FCN has changed: it fails at a stored point of %s parameters (%s)"
              .formatted(witness.point().length, thrown),
          e);
    }
  }

  private void compare(StoredCall witness, double[] now) {
    double[] before = witness.result();
    int index = Arrays.mismatch(before, now);
    if (index < 0) {
      return;
    }
    String what = witness.key().gradient() ? "element " + index + " of its gradient" : "its value";
    String change =
        before.length == now.length
            ? "%s was %s and is now %s".formatted(what, before[index], now[index])
            : "its gradient had %s elements and now has %s".formatted(before.length, now.length);
    throw file.refusal(
        "FCN has changed, or does not depend on its parameters alone: at a stored point " + change,
        null);
  }

  double @Nullable [] find(boolean gradient, double[] point) {
    return earlierCalls() == 0 ? null : file.find(StoredCall.Key.of(gradient, point));
  }

  void store(boolean gradient, double[] point, double[] result) {
    long number = (gradient ? gradientsStored : valuesStored).getAndIncrement();
    boolean keepsPoint =
        number < FIRST_CALLS_WITH_POINTS || number % Math.max(1, point.length) == 0;
    StoredCall.Key key = StoredCall.Key.of(gradient, point);
    file.append(new StoredCall(key, keepsPoint ? point : NO_POINT, result).toBytes());
  }

  @Override
  public void close() {
    file.close();
  }
}
