package org.jiterate.eval.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Set;

/**
 * A file that one run has to itself. It is a {@link RandomAccessFile} because an interrupt closes a
 * {@code FileChannel}. Not thread-safe.
 */
final class LockedFile implements Closeable {
  private static final int WINDOW_BYTES = 1 << 13;

  /** POSIX drops a process's lock when any descriptor is closed, so no file is opened twice. */
  private static final Set<Object> OPEN_IN_THIS_PROCESS = new HashSet<>();

  private final RandomAccessFile file;
  private final Object identity;
  private long length;
  private byte[] window = new byte[0];
  private long windowStart;

  private LockedFile(RandomAccessFile file, Object identity) throws IOException {
    this.file = file;
    this.identity = identity;
    this.length = file.length();
  }

  /** Opens the file, or creates it empty. */
  static LockedFile open(Path path) throws IOException {
    synchronized (OPEN_IN_THIS_PROCESS) {
      if (Files.exists(path) && OPEN_IN_THIS_PROCESS.contains(identityOf(path))) {
        throw new IOException("it is in use by another run in this program");
      }
      RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
      try {
        if (isLockedByAnother(file)) {
          throw new IOException("it is in use by another process");
        }
        LockedFile locked = new LockedFile(file, identityOf(path));
        OPEN_IN_THIS_PROCESS.add(locked.identity);
        return locked;
      } catch (IOException e) {
        file.close();
        throw e;
      }
    }
  }

  private static Object identityOf(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return key != null ? key : path.toRealPath();
  }

  private static boolean isLockedByAnother(RandomAccessFile file) {
    try {
      return file.getChannel().tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Cluster file systems are often mounted without locks, and long fits run there.
      return false;
    }
  }

  long length() {
    return length;
  }

  /** Returns {@code count} bytes, or those up to the end of the file. */
  ByteBuffer read(long position, int count) throws IOException {
    int available = (int) Math.min(count, length - position);
    if (position < windowStart || position + available > windowStart + window.length) {
      byte[] bytes = new byte[(int) Math.min(Math.max(count, WINDOW_BYTES), length - position)];
      file.seek(position);
      file.readFully(bytes);
      window = bytes;
      windowStart = position;
    }
    return ByteBuffer.wrap(window, (int) (position - windowStart), available).slice();
  }

  /** Replaces all that the file holds from {@code position} on. */
  void replaceFrom(long position, byte[] bytes) throws IOException {
    if (length > position) {
      file.setLength(position);
      window = new byte[0];
    }
    try {
      file.seek(position);
      file.write(bytes);
      length = position + bytes.length;
    } catch (IOException e) {
      // A full disk takes part of the bytes, which the next write cuts off.
      length = file.length();
      throw e;
    }
  }

  void overwrite(long position, byte value) throws IOException {
    file.seek(position);
    file.write(value);
    window = new byte[0];
  }

  /** Waits until the disk has what was written. */
  void sync() throws IOException {
    file.getFD().sync();
  }

  @Override
  public void close() throws IOException {
    synchronized (OPEN_IN_THIS_PROCESS) {
      OPEN_IN_THIS_PROCESS.remove(identity);
      file.close();
    }
  }
}
