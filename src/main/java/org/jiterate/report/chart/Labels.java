package org.jiterate.report.chart;

import java.awt.Font;
import java.awt.font.FontRenderContext;

/** Fits users' names into a figure. */
public final class Labels {
  static {
    // Nothing here needs a screen, and a stale DISPLAY would stop the drawing.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  /** The widest axis label, in points, that a phone has room for. */
  public static final int AXIS_WIDTH = 240;

  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private static final FontRenderContext MEASURE = new FontRenderContext(null, true, true);
  private static final int LONGEST = 200;

  private Labels() {}

  /** Returns whether this Java can draw text: a slim installation may have no fonts. */
  public static boolean canDraw() {
    try {
      return width("x") > 0;
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      return false;
    }
  }

  /**
   * Returns the name, shortened in the middle to {@code points} wide. If no font on this machine
   * has its letters, returns {@code substitute}, since a PDF would show empty boxes.
   */
  public static String fit(String name, String substitute, int points) {
    String text = name.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Cn}\\p{Z}]+", " ").strip();
    if (text.isEmpty() || FONT.canDisplayUpTo(text) >= 0) {
      return substitute;
    }
    int[] letters = text.codePoints().toArray();
    for (int kept = Math.min(LONGEST, letters.length - 1); width(text) > points; kept--) {
      int tail = kept / 2;
      text =
          new String(letters, 0, kept - tail)
              + "…"
              + new String(letters, letters.length - tail, tail);
    }
    return text;
  }

  static double width(String text) {
    return FONT.getStringBounds(text, MEASURE).getWidth();
  }
}
