package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.script.Run.BOWL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static final FCNBase SUM_OF_SQUARES = p -> Arrays.stream(p).map(Run::square).sum();

  @Test
  void theFirstBlockShowsLimits() {
    Run run = Run.of(p -> 10.00001, "t\n1 'a' 1.0025 1.1547 -2 3\n12 'c' 0.0016194\n\n");
    assertThat(run.text())
        .endsWith(
            """

             FCN=   10.00001     FROM PARAMETR  STATUS=RESET          2 CALLS        2 TOTAL
                                 EDM=  unknown     STRATEGY= 1      NO ERROR MATRIX

              EXT PARAMETER               CURRENT GUESS      PHYSICAL LIMITS
              NO.   NAME        VALUE          ERROR       NEGATIVE      POSITIVE
               1      a         1.0025        1.1547       -2.0000        3.0000
              12      c        0.16194E-02   constant
            """);
  }

  @Test
  void migradKeepsToTheColumns() {
    Run run = Run.bowl("MIGRAD\n");
    String status = run.line(" FCN=");
    assertThat(status)
        .matches(
            " FCN=   10\\.00000     FROM MIGRAD    STATUS=CONVERGED [ \\d]{6} CALLS[ \\d]{9} TOTAL");
    assertThat(Run.number(status, 66, 74)).isEqualTo(Run.number(status, 54, 59) + 2);
    assertThat(run.line(" ".repeat(21) + "EDM="))
        .matches(" {21}EDM=  0\\.\\d\\dE[-+]\\d\\d    STRATEGY= 1      ERROR MATRIX ACCURATE");
    assertThat(run.text())
        .contains(
            """
              EXT PARAMETER                                   STEP         FIRST
              NO.   NAME        VALUE          ERROR          SIZE      DERIVATIVE
               1      a         1.0000        1.0000       0.\
            """)
        .endsWith(
            """

             EXTERNAL ERROR MATRIX.    NDIM=  50    NPAR=  2    ERR DEF=  1.00
              0.100E+01 0.100E+01
              0.100E+01 0.500E+01

             PARAMETER  CORRELATION COEFFICIENTS
                   NO.  GLOBAL     1     2
                    1  0.44721  1.000 0.447
                    2  0.44721  0.447 1.000
            """);
    assertThat(Run.number(run.line("   2  "), 45, 58)).isBetween(1e-9, 0.5);
    assertThat(Run.number(run.line("   2  "), 59, 72)).isCloseTo(0, within(1e-2));
  }

  @Test
  void theDerivativeColumnIsTheTrueDerivative() {
    Run run = Run.bowl("HESSE\nSHOW PARAMETERS\n");
    assertThat(Run.number(run.line("   1  "), 59, 72)).isCloseTo(-1.5, within(1e-3));
    assertThat(Run.number(run.line("   2  "), 59, 72)).isCloseTo(-0.5, within(1e-3));
  }

  @Test
  void hesseShowsInternalValuesAndUp() {
    Run run = Run.bowl("SET LIMITS a -2 2\nSET ERR 0.5\nMIGRAD\nFIX b\nHESSE\n");
    assertThat(Run.number(run.line("   1  "), 59, 72)).isCloseTo(Math.PI / 6, within(1e-2));
    assertThat(run.line("   2  ").substring(30)).isEqualTo("     fixed");
    assertThat(run.text()).contains("STATUS=OK  ", "ERR DEF=  0.500", "STEP SIZE       VALUE");
  }

  @Test
  void aParameterAtItsLimitIsMarked() {
    Run run = Run.bowl("SET LIMITS a -1 0.5\nMIGRAD\n");
    assertThat(run.line("   1  ").substring(58)).isEqualTo("** at limit **");
  }

  @Test
  void aLongNameLeavesTheColumnsInPlace() {
    Run run = Run.of(BOWL, "t\n1 'normalisation_1' 0 1\n2 'b' 0 1\n\nMIGRAD\n");
    String row = run.line("   1  ");
    assertThat(row).startsWith("   1  normalisat    1.0000").endsWith("  normalisation_1");
    assertThat(row.indexOf("normalisation_1")).isEqualTo(74);
  }

  @Test
  void largeMatricesAreTrianglesThatWrap() {
    String definitions =
        IntStream.rangeClosed(1, 18).mapToObj(k -> k + " '' 0 1\n").collect(Collectors.joining());
    List<String> lines =
        Run.of(SUM_OF_SQUARES, "t\n" + definitions + "\nHESSE\n").printed("SHOW COV");
    assertThat(lines.get(2)).isEqualTo(" ELEMENTS ABOVE DIAGONAL ARE NOT PRINTED.");
    assertThat(lines.subList(3, 16).stream().map(line -> (line.length() - 1) / 10))
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 11, 1);
    List<String> last = lines.subList(lines.size() - 5, lines.size());
    assertThat(last.get(0)).startsWith("       16  0.00000").hasSize(19 + 16 * 6);
    assertThat(last.get(4)).isEqualTo(" ".repeat(19) + " 0.000 1.000");
  }

  @Test
  void thePrintLevelChoosesWhatIsPrinted() {
    Run run = Run.bowl("SET PRINT -1\n");
    assertThat(run.printed("MIGRAD")).isEmpty();
    assertThat(run.printed("SHOW FCN")).hasSize(3);
    assertThat(run.printed("SET PRINT 0\nHESSE"))
        .anyMatch(line -> line.contains("FCN="))
        .noneMatch(line -> line.contains("NDIM"));
    assertThat(run.printed("SET PRINT 3\nJUMP\nMIGRAD"))
        .anyMatch(line -> line.startsWith(" AFTER "));
  }

  @Test
  void showsTheEigenvaluesOfTheCovariance() {
    String line = Run.bowl("MIGRAD\n").printed("SHOW EIG").get(2);
    assertThat(Run.number(line, 8, 19)).isCloseTo(3 - Math.sqrt(5), within(1e-3));
    assertThat(Run.number(line, 20, 31)).isCloseTo(3 + Math.sqrt(5), within(1e-3));
  }
}
