package org.jiterate.real;

import static org.jiterate.real.RealData.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.real.RealFit.Optimum;
import org.jiterate.real.RealFit.Range;
import org.jiterate.real.RealFit.Start;
import org.jiterate.real.SbottomFcn.Interpolation;

/** The real fits and their variants, as docs/scores.md lists them. */
public final class RealFits {
  // The reference values that stand only in each fit's MODEL.md.
  private static final double HERA_MINIMUM = 1538.89050217;
  private static final double HERA_SECOND_RISE = 0.0686;
  private static final double BOEHM_MINIMUM = 276.44395207;
  private static final double BOEHM_INFIMUM = 276.39580417;
  private static final double SBOTTOM_MINIMUM = 3.51343381;
  private static final double SBOTTOM_KINKS_MINIMUM = 3.50063;
  private static final double PLANETS_MINIMUM = 1983.46847066;
  private static final double SUPERNOVAE_MINIMUM = 39.16337840;
  private static final double UPSILON_MINIMUM = 65.74897772;
  private static final double FOOTBALL_MINIMUM = 17048.06536692;
  private static final List<String> BOEHM_UNDETERMINED = List.of("k_exp_hetero", "k_imp_homo");

  private static final double EXACT_RTOL = 1e-10;
  private static final String DEFAULT_CHOICE =
      "hera,sbottom,boehm-1e-6,boehm-1e-3,boehm-no-limits-1e-6,planets,supernovae,upsilon,football";
  private static final Map<String, Supplier<RealFit>> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put("hera", RealFits::hera);
    BY_NAME.put("hera-all-minima", RealFits::heraAllMinima);
    BY_NAME.put("hera-second", RealFits::heraSecond);
    BY_NAME.put("hera-rough", RealFits::heraRough);
    BY_NAME.put("sbottom", RealFits::sbottom);
    BY_NAME.put("sbottom-kinks", RealFits::sbottomWithKinks);
    for (double rtol : new double[] {1e-6, 1e-4, 1e-3}) {
      BY_NAME.put("boehm" + suffix(rtol), () -> boehm(rtol));
      BY_NAME.put("boehm-no-limits" + suffix(rtol), () -> boehmWithoutLimits(rtol));
      BY_NAME.put("boehm-rough" + suffix(rtol), () -> boehmRough(rtol));
    }
    BY_NAME.put("planets", RealFits::planets);
    BY_NAME.put("supernovae", RealFits::supernovae);
    BY_NAME.put("upsilon", RealFits::upsilon);
    BY_NAME.put("football", RealFits::football);
  }

  private RealFits() {}

  public static RealFit named(String name) {
    if (!BY_NAME.containsKey(name)) {
      throw new IllegalArgumentException("No fit '" + name + "'; there are " + BY_NAME.keySet());
    }
    return BY_NAME.get(name).get();
  }

  /** The fits in a list of names with commas; or "main", or "all". */
  public static List<RealFit> chosen(String names) {
    String expanded =
        switch (names) {
          case "main" -> DEFAULT_CHOICE;
          case "all" -> String.join(",", BY_NAME.keySet());
          default -> names;
        };
    return Arrays.stream(expanded.split(",")).map(String::strip).map(RealFits::named).toList();
  }

  /** HERA at its lowest minimum, with the intervals around that minimum alone. */
  public static RealFit hera() {
    return heraAt("hera", heraLowest(), "hera/intervals.tsv");
  }

  /** HERA at its lowest minimum, with the intervals that cover the second one too. */
  public static RealFit heraAllMinima() {
    return heraAt("hera-all-minima", heraLowest(), "hera/intervals-all-minima.tsv");
  }

  /** HERA at its second minimum. It has no intervals, since those start from the lowest. */
  public static RealFit heraSecond() {
    Optimum second = optimum(HERA_MINIMUM + HERA_SECOND_RISE, "hera/second-minimum.tsv");
    return heraFit("hera-second", heraStartsAt(second), true, second, List.of());
  }

  /** HERA from the values of start.tsv, from which MIGRAD tends to end in a higher minimum. */
  public static RealFit heraRough() {
    List<Range> intervals = ranges("hera/intervals-all-minima.tsv");
    return heraFit(
        "hera-rough", starts("hera/start.tsv"), false, noErrors(heraLowest()), intervals);
  }

  /** Boehm from the published values. */
  public static RealFit boehm(double rtol) {
    return boehmFit("boehm", rtol, starts("boehm/start.tsv"), boehmLowest(), boehmRanges());
  }

  /** Boehm from round numbers, from which MIGRAD may end in a minimum 15.07 higher. */
  public static RealFit boehmRough(double rtol) {
    List<Start> starts = starts("boehm/start-rough.tsv");
    return boehmFit("boehm-rough", rtol, starts, noErrors(boehmLowest()), boehmRanges());
  }

  /** Boehm from the published values, with no limits: two parameters are best at infinity. */
  public static RealFit boehmWithoutLimits(double rtol) {
    String file = "boehm/intervals-no-limits.tsv";
    double infinity = Double.POSITIVE_INFINITY;
    List<Start> starts =
        starts("boehm/start.tsv").stream()
            .map(s -> new Start(s.name(), s.value(), s.step(), -infinity, infinity))
            .toList();
    List<Range> limited = boehmRanges();
    List<Range> intervals = new ArrayList<>();
    for (Range r : ranges(file)) {
      double halfWidth =
          (Double.isFinite(r.halfWidth()) ? r : limited.get(intervals.size())).halfWidth();
      intervals.add(new Range(r.name(), r.deltaChi2(), r.value(), r.lower(), r.upper(), halfWidth));
    }
    Optimum infimum = new Optimum(BOEHM_INFIMUM, RealData.column(file, "value"), Map.of());
    return boehmFit("boehm-no-limits", rtol, starts, infimum, intervals);
  }

  public static RealFit sbottom() {
    Optimum minimum = optimum(SBOTTOM_MINIMUM, "sbottom/minimum.tsv");
    return sbottomFit("sbottom", Interpolation.SMOOTH, minimum, "sbottom/intervals.tsv");
  }

  /** sbottom with 20 parameters on kinks at its minimum, where it has no Hessian. */
  public static RealFit sbottomWithKinks() {
    Optimum minimum = new Optimum(SBOTTOM_KINKS_MINIMUM, new double[0], Map.of());
    return sbottomFit("sbottom-kinks", Interpolation.KINKS, minimum, "sbottom/intervals-kinks.tsv");
  }

  /** Two planets. The intervals leave out the copies of an angle at multiples of 2π. */
  public static RealFit planets() {
    return afterMigrad(
        "planets",
        new PlanetsFcn(),
        PLANETS_MINIMUM,
        Map.of("ecosw1", PlanetsFcn::ecosw1),
        "intervals.tsv");
  }

  /** Supernovae, with intervals that cover the second minimum, at Om = 0, too. */
  public static RealFit supernovae() {
    return afterMigrad(
        "supernovae",
        new SupernovaeFcn(),
        SUPERNOVAE_MINIMUM,
        Map.of("w05", SupernovaeFcn::w05),
        "intervals-all-minima.tsv");
  }

  /** The Υ(1S) at MIGRAD's minimum; another, at n = 1, is lower by 0.005. */
  public static RealFit upsilon() {
    return afterMigrad(
        "upsilon",
        new UpsilonFcn(),
        UPSILON_MINIMUM,
        Map.of("sigmaEff", UpsilonFcn::sigmaEff),
        "intervals.tsv");
  }

  /** Football, with 301 variable parameters and a fixed one. */
  public static RealFit football() {
    FootballFcn fcn = new FootballFcn();
    return afterMigrad(
        "football",
        fcn,
        FOOTBALL_MINIMUM,
        Map.of("spainBeatsArgentina", fcn.beats("Spain", "Argentina")),
        "intervals.tsv");
  }

  /** A fit that has one variant, with its files in the folder of its name. */
  private static RealFit afterMigrad(
      String name,
      FCNBase fcn,
      double fval,
      Map<String, ToDoubleFunction<double[]>> derived,
      String intervals) {
    List<Start> starts = starts(name + "/start.tsv");
    Optimum minimum = optimum(fval, name + "/minimum.tsv");
    starts.stream().filter(Start::isFixed).map(Start::name).forEach(minimum.errors()::remove);
    return new RealFit(
        name, fcn, fcn, starts, false, minimum, derived, ranges(name + "/" + intervals));
  }

  private static Optimum heraLowest() {
    return optimum(HERA_MINIMUM, "hera/minimum.tsv");
  }

  private static RealFit heraAt(String name, Optimum minimum, String intervals) {
    return heraFit(name, heraStartsAt(minimum), false, minimum, ranges(intervals));
  }

  private static List<Start> heraStartsAt(Optimum minimum) {
    List<Start> starts = new ArrayList<>();
    for (Start s : starts("hera/start.tsv")) {
      starts.add(
          new Start(s.name(), minimum.values()[starts.size()], s.step(), s.lower(), s.upper()));
    }
    return starts;
  }

  private static RealFit heraFit(
      String name, List<Start> starts, boolean atMinimum, Optimum minimum, List<Range> intervals) {
    HeraFcn fcn = HeraFcn.instance();
    Map<String, ToDoubleFunction<double[]>> derived =
        Map.of(
            "xg(0.01,1e4)", HeraFcn.gluon(0.01, 1e4),
            "dv/uv(0.6,10)", HeraFcn.valenceRatio(0.6, 10));
    return new RealFit(name, fcn, fcn, starts, atMinimum, minimum, derived, intervals);
  }

  private static Optimum boehmLowest() {
    Optimum minimum = optimum(BOEHM_MINIMUM, "boehm/minimum.tsv");
    minimum.errors().keySet().removeAll(BOEHM_UNDETERMINED);
    return minimum;
  }

  private static List<Range> boehmRanges() {
    return ranges("boehm/intervals.tsv");
  }

  private static RealFit boehmFit(
      String name, double rtol, List<Start> starts, Optimum minimum, List<Range> intervals) {
    BoehmFcn fcn = new BoehmFcn(rtol);
    BoehmFcn exact = new BoehmFcn(EXACT_RTOL);
    return new RealFit(
        name + suffix(rtol), fcn, exact, starts, false, minimum, Map.of(), intervals);
  }

  private static String suffix(double rtol) {
    return String.format(Locale.ROOT, "-%.0e", rtol).replace("e-0", "e-");
  }

  private static RealFit sbottomFit(
      String name, Interpolation interpolation, Optimum minimum, String intervals) {
    SbottomFcn fcn = new SbottomFcn(interpolation);
    Map<String, ToDoubleFunction<double[]>> derived = Map.of("yield(SR3)", p -> fcn.yields(p)[2]);
    List<Start> starts = starts("sbottom/start.tsv");
    return new RealFit(name, fcn, fcn, starts, false, minimum, derived, ranges(intervals));
  }

  private static List<Start> starts(String file) {
    return RealData.rows(file).stream()
        .map(
            row ->
                new Start(
                    row.get("name"),
                    number(row, "value"),
                    number(row, "step"),
                    number(row, "lower"),
                    number(row, "upper")))
        .toList();
  }

  private static Optimum optimum(double fval, String file) {
    Map<String, Double> errors = new LinkedHashMap<>();
    RealData.rows(file).forEach(row -> errors.put(row.get("name"), number(row, "error")));
    return new Optimum(fval, RealData.column(file, "value"), errors);
  }

  /** For a start from which MIGRAD may find another minimum, whose errors are not known. */
  private static Optimum noErrors(Optimum minimum) {
    return new Optimum(minimum.fval(), minimum.values(), Map.of());
  }

  private static List<Range> ranges(String file) {
    List<Range> ranges = new ArrayList<>();
    for (Map<String, String> row : RealData.rows(file)) {
      double lower = number(row, "lower");
      double upper = number(row, "upper");
      double deltaChi2 = number(row, "dchi2");
      double value = number(row, "value");
      ranges.add(new Range(row.get("name"), deltaChi2, value, lower, upper, (upper - lower) / 2));
    }
    return ranges;
  }
}
