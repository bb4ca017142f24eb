package org.jiterate.eval.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.hipparchus.util.OpenIntToDoubleHashMap;
import org.jiterate.eval.CheckpointException;
import org.jspecify.annotations.Nullable;

/**
 * The records of a checkpoint: finds those of earlier runs, and appends this run's. Memory holds
 * only where each earlier record starts. Thread-safe.
 */
final class CheckpointFile implements AutoCloseable {
  /** A killed process loses nothing that it wrote; syncing is for a machine that loses power. */
  private static final long NANOS_BETWEEN_SYNCS = TimeUnit.SECONDS.toNanos(1);

  private final Path path;
  private final LockedFile file;

  /** From a key's hash code, or the next free number after it, to the record's position. */
  private final OpenIntToDoubleHashMap positions = new OpenIntToDoubleHashMap();

  private long end;
  private long lastSync = System.nanoTime();
  private boolean markedForTerms;
  private boolean unsynced;
  private boolean closed;

  /** Opens or creates the file, and shows each earlier call to {@code reader}. */
  CheckpointFile(Path path, String problem, Consumer<StoredCall> reader) {
    this.path = path;
    try {
      file = LockedFile.open(path);
    } catch (IOException e) {
      throw failure("open", e);
    }
    try {
      readHeader(problem);
      readRecords(reader);
    } catch (IOException | RuntimeException e) {
      close();
      throw e instanceof RuntimeException unchecked ? unchecked : failure("read", e);
    }
  }

  private void readHeader(String problem) throws IOException {
    byte[] header = CheckpointHeader.of(problem);
    ByteBuffer found = CheckpointHeader.readAsFirstVersion(file, header.length);
    if (!found.equals(ByteBuffer.wrap(header, 0, found.remaining()))) {
      throw refusal(CheckpointHeader.whyRefused(file, problem), null);
    }
    if (found.remaining() < header.length) {
      append(header);
    }
    end = header.length;
  }

  private void readRecords(Consumer<StoredCall> reader) throws IOException {
    for (StoredCall call = StoredCall.read(file, end);
        call != null;
        call = StoredCall.read(file, end)) {
      index(call);
      reader.accept(call);
      end += call.size();
    }
    // What is left is a torn last record, unless a sound one follows it.
    for (long position = end + 1; position < file.length(); position++) {
      if (StoredCall.read(file, position) != null) {
        throw refusal("it is damaged at byte " + end + " of " + file.length(), null);
      }
    }
  }

  private void index(StoredCall call) {
    double[] earlier = find(call.key());
    if (earlier == null) {
      int slot = call.key().hashCode();
      while (positions.containsKey(slot)) {
        slot++;
      }
      positions.put(slot, (double) end);
    } else if (!Arrays.equals(earlier, call.result())) {
      throw refusal(
          "it holds two results for one point, so FCN does not depend on its parameters alone",
          null);
    }
  }

  /** Returns the number of different calls that the file held when it was opened. */
  synchronized int earlierCalls() {
    return positions.size();
  }

  /** Returns an earlier run's result, or null. */
  synchronized double @Nullable [] find(StoredCall.Key key) {
    try {
      for (int slot = key.hashCode(); positions.containsKey(slot); slot++) {
        StoredCall call = StoredCall.read(file, (long) positions.get(slot));
        if (call == null) {
          throw new IOException("another program has changed it");
        }
        if (call.key().equals(key)) {
          return call.result();
        }
      }
      return null;
    } catch (IOException e) {
      throw failure("read", e);
    }
  }

  synchronized void append(StoredCall call) {
    if (call.key().request() == Request.TERMS && !markedForTerms) {
      try {
        file.overwrite(CheckpointHeader.VERSION_BYTE, CheckpointHeader.VERSION_WITH_TERMS);
      } catch (IOException e) {
        throw failure("write", e);
      }
      markedForTerms = true;
    }
    append(call.toBytes());
  }

  /** Writes after the last sound record, so a torn one goes only when the file is in use again. */
  private void append(byte[] bytes) {
    try {
      file.replaceFrom(end, bytes);
      end += bytes.length;
      unsynced = true;
      if (System.nanoTime() - lastSync > NANOS_BETWEEN_SYNCS) {
        sync();
      }
    } catch (IOException e) {
      throw failure("write", e);
    }
  }

  private void sync() throws IOException {
    unsynced = false;
    file.sync();
    lastSync = System.nanoTime();
  }

  CheckpointException refusal(String reason, @Nullable Throwable cause) {
    return new CheckpointException(
        "Cannot resume from checkpoint %s: %s. The file is unchanged; name another to start afresh."
            .formatted(path, reason),
        cause);
  }

  private CheckpointException failure(String action, Exception cause) {
    // RandomAccessFile puts the path in front of the reason.
    String reason = String.valueOf(cause.getMessage());
    if (reason.startsWith(path + " (") && reason.endsWith(")")) {
      reason = reason.substring((path + " (").length(), reason.length() - 1);
    }
    String advice =
        action.equals("write")
            ? " The calls before this one are kept; make room and run again."
            : "";
    return new CheckpointException(
        "Cannot %s checkpoint %s: %s.%s".formatted(action, path, reason, advice), cause);
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (file) {
      if (unsynced) {
        sync();
      }
    } catch (IOException e) {
      throw failure("write", e);
    }
  }
}
