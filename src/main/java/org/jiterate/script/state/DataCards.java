package org.jiterate.script.state;

import java.util.List;

/** The lines of the script that are still to come, which FCN may read for itself. */
public interface DataCards {
  DataCards NONE =
      new DataCards() {
        @Override
        public List<String> unread() {
          return List.of();
        }

        @Override
        public void skip(int count) {}
      };

  /** Returns the lines, and leaves them unread. */
  List<String> unread();

  /** Drops so many of the lines that {@link #unread} has returned. */
  void skip(int count);
}
