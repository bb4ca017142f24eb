package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jiterate.EigenvectorSets;
import org.jiterate.EigenvectorSets.Member;
import org.jiterate.fit.Spread;
import org.jiterate.io.Numbers;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.RowChart;

/** How far each eigenvector can be walked each way, and which term stops it. */
final class ToleranceFigure {
  private static final int MOST_ROWS = 30;
  private static final int MOST_NAMED = 3;

  private ToleranceFigure() {}

  /** Takes the function that turns a term's name into its label in a figure. */
  static Figure of(EigenvectorSets sets, UnaryOperator<String> label) {
    List<Member> members = sets.members();
    int[] shown =
        IntStream.range(0, members.size() / 2)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    k -> Math.min(length(members.get(2 * k)), length(members.get(2 * k + 1)))))
            .limit(MOST_ROWS)
            .mapToInt(k -> k)
            .sorted()
            .toArray();
    List<Member> forward = Arrays.stream(shown).mapToObj(k -> members.get(2 * k)).toList();
    List<Member> backward = Arrays.stream(shown).mapToObj(k -> members.get(2 * k + 1)).toList();
    RowChart chart =
        new RowChart(Axis.linear("± √Δχ²"), 0, ends(backward, label))
            .namesOnTheRight(ends(forward, label))
            .numbered("eigenvector", Arrays.stream(shown).map(k -> k + 1).toArray());
    List<Map.Entry<String, Integer>> counts = countsByTerm(members);
    String leader = counts.isEmpty() ? "" : counts.get(0).getKey();
    // A walk that nothing bounds ends arbitrarily far out, and would squeeze all other bars.
    double longest =
        members.stream()
            .filter(member -> member.status() != EigenvectorSets.Status.UNBOUNDED)
            .mapToDouble(ToleranceFigure::length)
            .max()
            .orElse(1);
    for (int row = 0; row < shown.length; row++) {
      for (int sign : new int[] {-1, 1}) {
        Member member = (sign < 0 ? backward : forward).get(row);
        double end = sign * Math.min(longest, length(member));
        if (member.boundingTerm().isEmpty()) {
          chart.bar("bounded by no term", RowChart.Fill.OPEN, row, 0, end);
        } else if (member.boundingTerm().get().equals(leader)) {
          chart.bar("bounded by " + label.apply(leader), RowChart.Fill.DARK, row, 0, end);
        } else {
          chart.bar("bounded by another", RowChart.Fill.PALE, row, 0, end);
        }
      }
    }
    return Figure.of(
        "tolerances", "The tolerance along each eigenvector", caption(sets, counts), chart::titled);
  }

  private static double length(Member member) {
    return member.status() == EigenvectorSets.Status.UNBOUNDED
        ? Double.POSITIVE_INFINITY
        : Math.sqrt(Math.max(0, member.deltaChi2()));
  }

  private static List<String> ends(List<Member> members, UnaryOperator<String> label) {
    return members.stream()
        .map(member -> member.boundingTerm().map(label).orElse("(" + words(member) + ")"))
        .toList();
  }

  private static String words(Member member) {
    return Text.words(member.status().name());
  }

  /** Returns how many directions each term bounds, the most first. */
  private static List<Map.Entry<String, Integer>> countsByTerm(List<Member> members) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    members.forEach(
        member -> member.boundingTerm().ifPresent(term -> counts.merge(term, 1, Integer::sum)));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .toList();
  }

  private static String caption(EigenvectorSets sets, List<Map.Entry<String, Integer>> counts) {
    List<Member> members = sets.members();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Each eigenvector, from the steepest, is walked both ways until the experiment named at that end objects at %s confidence."
            .formatted(Numbers.percent(sets.confidence())));
    Spread rises =
        new Spread(
            members.stream()
                .filter(member -> member.boundingTerm().isPresent())
                .mapToDouble(Member::deltaChi2)
                .toArray());
    if (!rises.isEmpty()) {
      List<String> leaders =
          counts.stream()
              .limit(MOST_NAMED)
              .map(term -> term.getKey() + " bounds " + term.getValue())
              .toList();
      sentences.add("Of the %s directions, %s.".formatted(members.size(), Text.list(leaders)));
      sentences.add(
          "The total Δχ² there is from %s to %s."
              .formatted(Numbers.of(rises.quantile(0), 3), Numbers.of(rises.quantile(1), 3)));
    }
    if (!sets.isValid()) {
      sentences.add("Some walks found no bound, so errors from these sets are too small.");
    }
    if (members.size() / 2 > MOST_ROWS) {
      sentences.add("Shown are the %s eigenvectors with the tightest bounds.".formatted(MOST_ROWS));
    }
    return String.join(" ", sentences);
  }
}
