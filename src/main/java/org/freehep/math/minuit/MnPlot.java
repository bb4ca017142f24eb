package org.freehep.math.minuit;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.engine.TextPlot;

/** Draws scans and contours with characters, on standard output as JMinuit does. */
public class MnPlot {
  private static final int DEFAULT_WIDTH = 80;
  private static final int DEFAULT_LENGTH = 30;

  private final int width;
  private final int length;

  /** Uses a page of 80 columns and 30 lines. */
  public MnPlot() {
    this(DEFAULT_WIDTH, DEFAULT_LENGTH);
  }

  /** Uses a page of this many columns and lines. */
  public MnPlot(int width, int length) {
    this.width = width;
    this.length = length;
  }

  /** Prints the points, with dotted lines through the first. */
  public void plot(List<Point> points) {
    System.out.print(draw(new ArrayList<>(), points));
  }

  /** Prints the points, with an X and dotted lines at the minimum. */
  public void plot(double xmin, double ymin, List<Point> points) {
    System.out.print(draw(xmin, ymin, points));
  }

  String draw(double xmin, double ymin, List<Point> points) {
    return draw(new ArrayList<>(List.of(new TextPlot.Mark(xmin, ymin, 'X'))), points);
  }

  private String draw(List<TextPlot.Mark> marks, List<Point> points) {
    points.forEach(point -> marks.add(new TextPlot.Mark(point.first, point.second, '*')));
    return TextPlot.draw(marks, width, length);
  }
}
