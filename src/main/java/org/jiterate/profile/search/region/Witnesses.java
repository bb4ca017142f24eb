package org.jiterate.profile.search.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.judge.Plane;
import org.jiterate.profile.search.Basin;

/**
 * The witnesses of all searches for one region. A sampler keeps only its latest, and most of those
 * are the points of a few gradients, so these are gathered after each search, one to a small cell.
 */
final class Witnesses {
  private static final int CELLS_PER_HALF_WIDTH = 512;

  private record Cell(long column, long row) {}

  private final List<Basin> basins;
  private final Map<Basin, Sample> latest = new HashMap<>();
  private List<Sample> kept = new ArrayList<>();
  private int keptAfterThinning;

  Witnesses(List<Basin> basins) {
    this.basins = basins;
  }

  /** Takes in the latest, and returns all; the cells are those of this plane. */
  List<Sample> gather(Plane plane) {
    for (Basin basin : basins) {
      List<Sample> recent = basin.work.sampler.witnesses;
      if (!recent.isEmpty()) {
        Sample known = latest.put(basin, recent.get(recent.size() - 1));
        kept.addAll(recent.subList(recent.lastIndexOf(known) + 1, recent.size()));
      }
    }
    if (kept.size() > 2 * keptAfterThinning) {
      thin(plane);
    }
    return List.copyOf(kept);
  }

  private void thin(Plane plane) {
    Map<Cell, Sample> byCell = new LinkedHashMap<>();
    for (Sample witness : kept) {
      double[] place = plane.place(witness);
      byCell.putIfAbsent(
          new Cell(
              Math.round(CELLS_PER_HALF_WIDTH * place[0]),
              Math.round(CELLS_PER_HALF_WIDTH * place[1])),
          witness);
    }
    kept = new ArrayList<>(byCell.values());
    keptAfterThinning = kept.size();
  }
}
