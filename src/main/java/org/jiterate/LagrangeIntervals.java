package org.jiterate;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jiterate.profile.Memory;
import org.jiterate.profile.Question;

/** The intervals of several observables, none of which a point of another one contradicts. */
final class LagrangeIntervals {
  /** An interval is asked again only to move it outward, so a few rounds settle all. */
  private static final int MAX_ROUNDS = 8;

  /**
   * The latest answer for one observable.
   *
   * @param known the memory just after it, which holds nothing that it has not heeded
   */
  private record Answer(LagrangeInterval interval, Memory.Snapshot known) {}

  private final Function<ToDoubleFunction<double[]>, LagrangeSearch> searchFor;
  private final Memory memory;
  private final double deltaChi2;

  LagrangeIntervals(
      Function<ToDoubleFunction<double[]>, LagrangeSearch> searchFor,
      Memory memory,
      double deltaChi2) {
    this.searchFor = searchFor;
    this.memory = memory;
    this.deltaChi2 = deltaChi2;
  }

  /** Searches in the order of the names, so that the map's own order cannot change a bit. */
  Map<String, LagrangeInterval> of(Map<String, ToDoubleFunction<double[]>> observables) {
    Map<String, ToDoubleFunction<double[]>> byName = new TreeMap<>(observables);
    byName.forEach((name, x) -> Objects.requireNonNull(x, name));
    Map<String, Answer> answers = new HashMap<>();
    byName.forEach(
        (name, x) -> {
          LagrangeSearch search = searchFor.apply(x);
          if (answers.isEmpty()) {
            search.requireFinite(byName);
          }
          answers.put(name, ask(search, 0));
        });
    for (int round = 0; round < MAX_ROUNDS; round++) {
      byName.forEach(
          (name, x) -> answers.computeIfPresent(name, (same, last) -> upToDate(last, x)));
    }
    Map<String, LagrangeInterval> intervals = new LinkedHashMap<>();
    for (String name : observables.keySet()) {
      intervals.put(name, Objects.requireNonNull(answers.get(name)).interval);
    }
    return Collections.unmodifiableMap(intervals);
  }

  private Answer upToDate(Answer last, ToDoubleFunction<double[]> x) {
    Memory.Snapshot now = memory.snapshot();
    boolean hasFallen =
        now.lowestFval() < last.known.lowestFval() && last.interval.startsAbove(now.lowestFval());
    boolean isContradicted =
        hasFallen
            || now.visitsSince(last.known).stream()
                .anyMatch(visit -> last.interval.isContradictedBy(visit, x));
    return isContradicted
        ? ask(searchFor.apply(x), last.interval.calls())
        : new Answer(last.interval, now);
  }

  private Answer ask(LagrangeSearch search, long earlierCalls) {
    LagrangeSearch.Result result = search.run(Question.interval(deltaChi2));
    return new Answer(new LagrangeInterval(result, deltaChi2, earlierCalls), memory.snapshot());
  }
}
