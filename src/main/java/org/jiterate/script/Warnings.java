package org.jiterate.script;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jiterate.io.InputException;

/** Tells the user of trouble at the present line. */
final class Warnings {
  private static final int MOST_KEPT = 1000;

  private final Printer out;
  private final Settings settings;
  private final List<String> kept = new ArrayList<>();
  private Consumer<String> listener;
  private Line place = Line.NOWHERE;

  Warnings(Printer out, Settings settings) {
    this.out = out;
    this.settings = settings;
    listener = message -> out.line(" WARNING: " + message);
  }

  void sendTo(Consumer<String> newListener) {
    listener = newListener;
  }

  void startRun() {
    kept.clear();
    place = Line.NOWHERE;
  }

  void moveTo(Line line) {
    place = line;
  }

  Line place() {
    return place;
  }

  /** Tells of something that was put right, unless the script has SET NOWARNINGS. */
  void note(String message) {
    if (settings.warnings) {
      send(place.locate(message));
    }
  }

  /** Tells of something asked for and not done, which stops a strict run. */
  void skip(String message) {
    if (settings.strict) {
      throw new InputException(message);
    }
    send(place.locate(message));
  }

  /** Passes on a message that already names its place. */
  void send(String message) {
    if (kept.size() < MOST_KEPT) {
      kept.add(message);
    }
    out.flush();
    listener.accept(message);
  }

  List<String> list() {
    return List.copyOf(kept);
  }
}
