package org.jiterate.benchmark;

import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks, beside JMinuit if {@code jminuit.jar} is set, and prints the ratios. */
public final class Benchmarks {
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final String JMINUIT = System.getProperty("jminuit.jar", "");

  private final List<String> ratios = new ArrayList<>();

  /** One run of an algorithm. */
  private record Timing(double nanos, double calls) {}

  private Benchmarks() {}

  public static void main(String[] args) throws RunnerException {
    System.out.printf(
        "Java %s, %s %s, %s cores%n%n",
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    Benchmarks benchmarks = new Benchmarks();
    for (String part : args[0].split(",", -1)) {
      switch (part) {
        case "16", "100" -> benchmarks.trivialFcn(Integer.parseInt(part));
        case "batches" -> BatchSizes.printTable();
        case "threads" -> benchmarks.slowFcn();
        case "worker" -> benchmarks.worker();
        case "relinked" -> benchmarks.relinked();
        case "limits" -> benchmarks.limits();
        case "minima" -> benchmarks.minima();
        case "300" ->
            run(
                "ITERATE, n = 300, 256 MB heap",
                once(LargeFit.class, "iterate").jvmArgs("-Xmx256m"));
        default ->
            throw new IllegalArgumentException(
                "The parts are 16,100,threads,worker,relinked,limits,minima,300,batches, not "
                    + part);
      }
    }
    System.out.println();
    benchmarks.ratios.forEach(System.out::println);
    if (JMINUIT.isEmpty()) {
      System.out.println("Add -Djminuit.jar=FILE.jar for the ratios to JMinuit.");
    }
  }

  private void trivialFcn(int size) throws RunnerException {
    double fcn = time("FCN alone", "fcn", size, true).nanos();
    Timing iterate = time("ITERATE", "iterate", size, true);
    Timing migrad = time("MIGRAD", "migrad", size, true);
    if (JMINUIT.isEmpty()) {
      return;
    }
    Timing theirHesse = time("JMinuit's HESSE", "hesse", size, false);
    Timing theirMigrad = time("JMinuit's MIGRAD", "migrad", size, false);
    double own = iterate.nanos() / iterate.calls() - fcn;
    double theirOwn = theirHesse.nanos() / theirHesse.calls() - fcn;
    ratios.add(
        format(
            "n = %d: own time a call, ITERATE / JMinuit's HESSE = %.0f ns / %.0f ns = %.2f",
            size, own, theirOwn, own / theirOwn));
    ratios.add(
        format(
            "n = %d: time, our MIGRAD / JMinuit's = %.2f (aim: at most 0.5)",
            size, migrad.nanos() / theirMigrad.nanos()));
  }

  private void slowFcn() throws RunnerException {
    ChainedOptionsBuilder one = repeated(SlowFcn.class, "iterate").param("threads", "1");
    ChainedOptionsBuilder two = repeated(SlowFcn.class, "iterate").param("threads", "2");
    double speedUp =
        run("ITERATE, 1 ms FCN, 1 thread", one).nanos()
            / run("ITERATE, 1 ms FCN, 2 threads", two).nanos();
    ratios.add(format("1 ms FCN: speed, 2 threads / 1 = %.2f (aim: at least 1.8)", speedUp));
  }

  private void worker() throws RunnerException {
    double nanos = run("A worker's call, n = 16", repeated(WorkerCall.class, "call")).nanos();
    ratios.add(format("n = 16: a worker's call = %.3f ms (aim: under 0.2)", nanos / 1e6));
  }

  private void relinked() throws RunnerException {
    double nanos = run("1,000 fits in one program", once(ThousandFits.class, "run")).nanos();
    ratios.add(
        format("n = 3: 1,000 fits in a relinked program = %.1f s (aim: under 30)", nanos / 1e9));
  }

  private void limits() throws RunnerException {
    ChainedOptionsBuilder none =
        repeated(LimitedInterval.class, "interval").param("limited", "false");
    ChainedOptionsBuilder half =
        repeated(LimitedInterval.class, "interval").param("limited", "true");
    double ratio =
        run("Interval, n = 200, 100 on limits", half).nanos()
            / run("Interval, n = 200, no limits", none).nanos();
    ratios.add(format("n = 200: an interval, half on limits / none = %.2f (aim: under 3)", ratio));
  }

  private void minima() throws RunnerException {
    if (!Files.isDirectory(FootballMinima.DATA)) {
      ratios.add("findMinima was not timed: there is no " + FootballMinima.DATA);
      return;
    }
    double fcn = run("Football's FCN alone", repeated(FootballMinima.class, "fcn")).nanos();
    Timing search =
        run(
            "findMinima, football, 256 MB heap",
            once(FootballMinima.class, "findMinima").jvmArgs("-Xmx256m"));
    ratios.add(
        format(
            "Football: time, findMinima / its FCN calls = %.2f (aim: under 2)",
            search.nanos() / (search.calls() * fcn)));
  }

  private static Timing time(String name, String method, int size, boolean ours)
      throws RunnerException {
    // JMH gives its forks the class path in this property.
    System.setProperty(
        "java.class.path", ours ? CLASS_PATH : JMINUIT + File.pathSeparator + CLASS_PATH);
    try {
      return run(
          name + ", n = " + size,
          repeated(TrivialFcn.class, method)
              .param("size", String.valueOf(size))
              .param("ours", String.valueOf(ours)));
    } finally {
      System.setProperty("java.class.path", CLASS_PATH);
    }
  }

  private static ChainedOptionsBuilder once(Class<?> type, String method) {
    return new OptionsBuilder()
        .include(type.getName() + "." + method + "$")
        .forks(1)
        .timeUnit(TimeUnit.NANOSECONDS)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static ChainedOptionsBuilder repeated(Class<?> type, String method) {
    return once(type, method)
        .mode(Mode.AverageTime)
        .warmupIterations(10)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(8)
        .measurementTime(TimeValue.milliseconds(500));
  }

  private static Timing run(String name, ChainedOptionsBuilder options) throws RunnerException {
    RunResult result = new Runner(options.build()).runSingle();
    double nanos = result.getPrimaryResult().getScore();
    double error = result.getPrimaryResult().getScoreError();
    double calls = counter(result, "calls") / counter(result, "runs");
    System.out.println(
        format("%-32s %,16.3f us", name, nanos / 1000)
            + (Double.isNaN(error) ? "" : format(" +- %3.0f%%", 100 * error / nanos))
            + (Double.isNaN(calls) ? "" : format(" %,8.0f calls", calls)));
    return new Timing(nanos, calls);
  }

  private static double counter(RunResult result, String name) {
    var counter = result.getSecondaryResults().get(name);
    return counter == null ? Double.NaN : counter.getScore();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  private static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }
}
