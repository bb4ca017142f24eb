package org.jiterate.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.SumFcn;
import org.jiterate.Term;
import org.jiterate.testing.Manual;
import org.jiterate.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkerFcnTest {
  /** The arithmetic of examples/experiments.py. */
  private static final class Experiments implements SumFcn {
    @Override
    public List<Term> terms() {
      return List.of(new Term("first", 10), new Term("second", 10));
    }

    @Override
    public double[] termValues(double[] p) {
      return new double[] {
        9 + (p[0] - 1) * (p[0] - 1), 9 + (p[0] + 1) * (p[0] + 1) + (p[1] - 3) * (p[1] - 3) / 4
      };
    }
  }

  private final MnUserParameters parameters = start();
  private final StringBuffer printed = new StringBuffer();

  static MnUserParameters start() {
    MnUserParameters start = new MnUserParameters();
    start.add("a", 1, 0.1);
    start.add("b", 1, 0.1);
    return start;
  }

  /** A worker that runs this for each line, in which the shell has $flag, $n, $a and $rest. */
  static WorkerCommand shell(String before, String each) {
    Tools.require("sh");
    return new WorkerCommand(
        List.of("sh", "-c", before + "\nwhile read flag n a rest; do " + each + "\ndone"));
  }

  @Test
  void theManualsExampleGivesGradientTermsAndObservables() throws IOException {
    Tools.require("python3");
    Manual.assertExamplesAreIn(
        "docs/workers.md", "src/test/java/org/jiterate/worker/WorkerFcnTest.java");
    WorkerCommand command = new WorkerCommand("python3 examples/experiments.py").withProcesses(2);
    try (WorkerFcn fcn = command.withOutput(printed, printed).start(parameters)) {
      FunctionMinimum minimum = new MnMigrad(fcn.withGradient(), parameters).minimize();
      IterateResult result = new IterateCommand().withThreads(2).run(fcn, minimum);
      ToDoubleFunction<double[]> sum = fcn.observables().get("sum");
      double upper = new LagrangeCommand(fcn, result).interval(sum).upper();
      double pull = result.sensitivities(p -> p[0], 1).get("second");
      fcn.finish(result);
      assertThat(upper).isCloseTo(Math.sqrt(4.5), within(1e-2));
      assertThat(pull).isCloseTo(Math.sqrt(2), within(1e-4));
      assertThat(fcn.hasGradient()).isTrue();
    }
    assertThat(printed).hasToString("The error of a is 0.7071\n");
  }

  @Test
  void threeWorkersGiveTheBitsOfTheSameFcnInJava() {
    Tools.require("python3");
    IterateResult inJava = new IterateCommand().run(new Experiments(), start());
    String withoutGradient =
        "exec(open('examples/experiments.py').read().replace(' GRADIENT', ''))";
    WorkerCommand command = new WorkerCommand(List.of("python3", "-c", withoutGradient));
    try (WorkerFcn fcn = command.withProcesses(3).start(parameters)) {
      IterateResult result = new IterateCommand().withThreads(3).run(fcn, start());
      assertThat(result.values()).containsExactly(inJava.values());
      assertThat(result.errors()).containsExactly(inJava.errors());
      assertThat(result.terms()).isEqualTo(inJava.terms()).hasSize(2);
      assertThatIllegalStateException().isThrownBy(fcn::withGradient);
    }
  }

  @Test
  void anObservableCostsNoCallWhereFcnHasBeenCalled() {
    WorkerCommand command =
        shell("echo '? PROTOCOL 1'", "echo call; echo \"? OBSERVABLE $a sigma W\"; echo = 0");
    try (WorkerFcn fcn = command.withOutput(printed, printed).start(parameters)) {
      fcn.valueOf(new double[] {5, 0});
      ToDoubleFunction<double[]> observable = fcn.observables().get("sigma W");
      assertThat(observable.applyAsDouble(new double[] {5, 0})).isEqualTo(5);
      assertThat(printed.toString()).hasLineCount(2);
      assertThat(observable.applyAsDouble(new double[] {6, 0})).isEqualTo(6);
      assertThat(printed.toString()).hasLineCount(3);
    }
  }

  @Test
  void numbersKeepAllTheirBits() {
    Tools.require("python3");
    String echo = "import sys\nfor s in sys.stdin: print('=', float(s.split()[2]), flush=True)";
    Random random = new Random(1);
    try (WorkerFcn fcn = new WorkerCommand(List.of("python3", "-c", echo)).start()) {
      for (int i = 0; i < 500; i++) {
        double x = Double.longBitsToDouble(random.nextLong() & ~(1L << 52));
        assertThat(fcn.valueOf(new double[] {x})).isEqualTo(x);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "= 1.5D+02|150",
        "=-.5|-0.5",
        "' =   2.5000000000000000     '|2.5",
        "= 0.15-120|1.5e-121",
        "= 0x1.8p1|3",
        "= 1\\r|1",
        "= NaN|NaN",
        "= -nan|NaN",
        "= +Infinity|Infinity",
        "= -inf|-Infinity",
        "= 1e999|Infinity"
      })
  void readsTheSpellingsOfFortranCAndPython(String reply, String expected) {
    try (WorkerFcn fcn = shell("", "printf '" + reply + "\\n'").start(parameters)) {
      assertThat((Object) fcn.valueOf(new double[2])).isEqualTo(Double.valueOf(expected));
    }
  }

  @Test
  void everyWorkerIsSetUpButOnlyTheFirstWritesResults() {
    parameters.fix("b");
    WorkerCommand command = shell("", "echo $JITERATE_WORKER:$flag:$n; echo = 0");
    try (WorkerFcn fcn = command.withProcesses(2).withOutput(printed, printed).start(parameters)) {
      for (int flag : new int[] {6, 3}) {
        fcn.valueOf(new double[2], flag);
      }
      fcn.finish();
    }
    assertThat(printed.toString().lines())
        .containsExactlyInAnyOrder("1:1:1", "2:1:1", "1:6:1", "2:6:1", "1:3:1");
  }

  @Test
  void splitsTheCommandAtBlanksAndQuotesWithoutAShell(@TempDir Path directory) throws IOException {
    Tools.require("sh");
    String line =
        "sh -c 'printf \"[%s]\" \"$@\" \"$(pwd -P)\"; echo; read x; echo = 0' sh  \"a b\"c '' $HOME *";
    new WorkerCommand(line)
        .withDirectory(directory)
        .withOutput(printed, printed)
        .start(parameters)
        .close();
    assertThat(printed).hasToString("[a bc][][$HOME][*][" + directory.toRealPath() + "]\n");
  }

  @Test
  void anInterruptedCallLeavesTheWorkerInStep() throws InterruptedException {
    WorkerCommand command = shell("", "[ $a = 7.0 ] && echo slow && sleep 0.3; echo = $a");
    try (WorkerFcn fcn = command.withOutput(printed, printed).start(parameters)) {
      Thread caller =
          new Thread(
              () ->
                  assertThatIllegalStateException()
                      .isThrownBy(() -> fcn.valueOf(new double[] {7})));
      caller.start();
      while (printed.isEmpty()) {
        Thread.sleep(1);
      }
      caller.interrupt();
      caller.join();
      assertThat(fcn.valueOf(new double[] {8})).isEqualTo(8);
    }
  }
}
