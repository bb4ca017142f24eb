package org.jiterate.eval.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.CheckpointException;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.FcnException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every finished FCN call in a file, and answers a later run's calls from it. The algorithms
 * are deterministic, so a run that starts again asks for the same points and needs no other state.
 * Only earlier runs are replayed: with a new file, FCN is called exactly as it is without one.
 *
 * <p>Before the first call is replayed or stored, a few stored calls are made again, and the file
 * is refused unless they give the same bits. Every failure is a {@link CheckpointException}.
 * Thread-safe.
 */
public final class Checkpoint implements AutoCloseable {
  /** A run's first calls keep their points, and then one in n, which adds 8 bytes to a call. */
  private static final int FIRST_CALLS_WITH_POINTS = 8;

  private static final double[] NO_POINT = {};

  private final RecheckedCalls rechecked = new RecheckedCalls();
  private final CheckpointFile file;
  private final Set<Request> verified = EnumSet.noneOf(Request.class);
  private final Map<Request, AtomicLong> storedOfKind = new ConcurrentHashMap<>();

  /** Makes one real call. */
  interface RealCall {
    double[] call(Request request, double[] point) throws InterruptedException;
  }

  private Checkpoint(Path path, String problem) {
    file = new CheckpointFile(path, problem, rechecked::consider);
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
        return new CheckpointSession(checkpoint, evaluator.open(fcn), Fcn.of(fcn));
      } catch (RuntimeException | Error e) {
        checkpoint.close();
        throw e;
      }
    };
  }

  /**
   * Returns {@code fcn} behind this checkpoint, for callers that have no evaluator. It is
   * thread-safe if {@code fcn} is. Several instances of one function may share the checkpoint.
   */
  public Fcn wrap(FCNBase fcn) {
    Fcn inner = Fcn.of(fcn);
    return inner.answeredBy(new CheckpointSession(this, new InlineSession(inner), inner)::call);
  }

  /** Returns the number of different calls that the file held when it was opened. */
  public int earlierCalls() {
    return file.earlierCalls();
  }

  /** Refuses the file if FCN has changed. Once FCN has passed, this makes no call. */
  void verify(Fcn fcn, RealCall caller) throws InterruptedException {
    synchronized (rechecked) {
      for (Request kind : Request.values()) {
        if (!verified.contains(kind) && !rechecked.of(kind).isEmpty() && fcn.offers(kind)) {
          for (StoredCall stored : rechecked.of(kind)) {
            compare(stored, callAgain(stored, caller));
          }
          verified.add(kind);
        }
      }
    }
  }

  private double[] callAgain(StoredCall stored, RealCall caller) throws InterruptedException {
    try {
      return caller.call(stored.key().request(), stored.point().clone());
    } catch (FcnException | IndexOutOfBoundsException e) {
      // Any other failure may be a passing one, and reaches the caller as FCN's own.
      Throwable thrown = e instanceof FcnException ? e.getCause() : e;
      if (!(thrown instanceof IndexOutOfBoundsException)) {
        throw e;
      }
      throw file.refusal(
          "FCN has changed: it fails at a stored point of %s parameters (%s)"
              .formatted(stored.point().length, thrown),
          e);
    }
  }

  private void compare(StoredCall stored, double[] now) {
    double[] before = stored.result();
    int index = Arrays.mismatch(before, now);
    if (index < 0) {
      return;
    }
    Request kind = stored.key().request();
    String whole = kind == Request.GRADIENT ? "its gradient" : "its list of terms";
    String what = kind == Request.VALUE ? "its value" : "element " + index + " of " + whole;
    String change =
        before.length == now.length
            ? "%s was %s and is now %s".formatted(what, before[index], now[index])
            : "%s had %s elements and now has %s".formatted(whole, before.length, now.length);
    throw file.refusal(
        "FCN has changed, or does not depend on its parameters alone: at a stored point " + change,
        null);
  }

  double @Nullable [] find(Request request, double[] point) {
    return earlierCalls() == 0 ? null : file.find(StoredCall.Key.of(request, point));
  }

  void store(Request request, double[] point, double[] result) {
    long number =
        storedOfKind.computeIfAbsent(request, first -> new AtomicLong()).getAndIncrement();
    boolean keepsPoint =
        number < FIRST_CALLS_WITH_POINTS || number % Math.max(1, point.length) == 0;
    StoredCall.Key key = StoredCall.Key.of(request, point);
    file.append(new StoredCall(key, keepsPoint ? point : NO_POINT, result));
  }

  @Override
  public void close() {
    file.close();
  }
}
