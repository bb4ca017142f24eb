package org.jiterate.script.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jiterate.io.InputException;
import org.jiterate.script.parse.ScriptLine;

/** Tells the user of trouble at the present line. */
public final class Warnings {
  private static final int MOST_KEPT = 1000;

  private final Printer out;
  private final Settings settings;
  private final List<String> kept = new ArrayList<>();
  private Consumer<String> listener;
  private ScriptLine place = ScriptLine.NOWHERE;

  Warnings(Printer out, Settings settings) {
    this.out = out;
    this.settings = settings;
    listener = message -> out.line(" WARNING: " + message);
  }

  /** Sends warnings here instead of to the output. */
  public void sendTo(Consumer<String> newListener) {
    listener = newListener;
  }

  /** Forgets the last run's warnings and place. */
  public void startRun() {
    kept.clear();
    place = ScriptLine.NOWHERE;
  }

  /** Sets the line that messages name. */
  public void moveTo(ScriptLine line) {
    place = line;
  }

  /** Returns the line that messages name. */
  public ScriptLine place() {
    return place;
  }

  /** Tells of something that was put right, unless the script has SET NOWARNINGS. */
  public void note(String message) {
    if (settings.warnings) {
      send(place.locate(message));
    }
  }

  /** Tells of something asked for and not done, which stops a strict run. */
  public void skip(String message) {
    if (settings.strict) {
      throw new InputException(message);
    }
    send(place.locate(message));
  }

  /** Passes on a message that already names its place. */
  public void send(String message) {
    if (kept.size() < MOST_KEPT) {
      kept.add(message);
    }
    out.flush();
    listener.accept(message);
  }

  /** Returns the run's first warnings. */
  public List<String> list() {
    return List.copyOf(kept);
  }
}
