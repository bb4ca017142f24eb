package org.jiterate.data.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jiterate.data.Tables;
import org.jiterate.data.table.Table;
import org.jiterate.data.table.TableFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
  /** In each table x is 1 and y is 20. Errors of 0 stand for none. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          E,sigma,dsigma¶1,20,5                                  @ a*x @ 5 @ 5 @ 0
          E,sigma,sigma_err¶1,20,5                               @ a*x @ 5 @ 5 @ 0
          E,σ,δσ¶1,20,5                                          @ a*E @ 5 @ 5 @ 0
          E,sigma (pb),stat (fb),syst (fb)¶1,20,3000,4000        @ a*x @ 5 @ 5 @ 0
          E,sigma_tot,err¶1,20,5                                 @ a*x @ 5 @ 5 @ 0
          E,sigma¶1,20                                           @ a*x @ 0 @ 0 @ 0
          E,dE¶1,20                                              @ a*x @ 0 @ 0 @ 0
          epoch,training_error¶1,20                              @ a*x @ 0 @ 0 @ 0
          y,dsigma/dy,err¶1,20,5                                 @ a*y @ 5 @ 5 @ 0
          y,t¶20,1                                               @ a*x @ 0 @ 0 @ 0
          y,t,sigma¶20,1,5                                       @ a*x @ 5 @ 5 @ 0
          t,x,dx¶1,20,5                                          @ a*t @ 5 @ 5 @ 0
          t,dt,T,dT¶1,2,20,5                                     @ a*t @ 5 @ 5 @ 2
          x,y,xerr,yerr¶1,20,2,5                                 @ a*x @ 5 @ 5 @ 2
          x,err,y,err¶1,2,20,5                                   @ a*x @ 5 @ 5 @ 2
          x,dx,y¶1,2,20                                          @ a*x @ 0 @ 0 @ 0
          x,y,stat,sys,total¶1,20,3,4,6                          @ a*x @ 6 @ 6 @ 0
          x,y,stat,sys,error¶1,20,3,4,5.1                        @ a*x @ 5.1 @ 5.1 @ 0
          x,y,dy,sys¶1,20,3,4                                    @ a*x @ 5 @ 5 @ 0
          x,y,err1,err2¶1,20,3,4                                 @ a*x @ 5 @ 5 @ 0
          x,y,stat_err,sys_lumi¶1,20,3,4                         @ a*x @ 5 @ 5 @ 0
          x,y,Stat. unc.,Syst. unc. (%)¶1,20,3,20                @ a*x @ 5 @ 5 @ 0
          x,y,error (stat),error (sys)¶1,20,3,4                  @ a*x @ 5 @ 5 @ 0
          x,y,y_err_low,y_err_high¶1,20,3,4                      @ a*x @ 4 @ 3 @ 0
          x,y,err+,err-¶1,20,4,-3                                @ a*x @ 4 @ 3 @ 0
          x,y,exl,exh,eyl,eyh¶1,20,2,2,3,4                       @ a*x @ 4 @ 3 @ 2
          x,y,stat,sys_up,sys_down¶1,20,3,4,0                    @ a*x @ 5 @ 3 @ 0
          x,y,error (%)¶1,20,25                                  @ a*x @ 5 @ 5 @ 0
          x,y (%),error (%)¶1,20,5                               @ a*x @ 5 @ 5 @ 0
          x,y,error¶1,20,25%                                     @ a*x @ 5 @ 5 @ 0
          t,I [mA],dI [µA]¶1,20,5000                             @ a*x @ 5 @ 5 @ 0
          t_s,U_V,err_mV¶1,20,5000                               @ a*x @ 5 @ 5 @ 0
          t/s,U/V,dU/mV¶1,20,5000                                @ a*x @ 5 @ 5 @ 0
          t,U,err¶s,V,mV¶1,20,5000                               @ a*x @ 5 @ 5 @ 0
          m (kg),L (m),error (m)¶1,20,5                          @ a*x @ 5 @ 5 @ 0
          t,rate (Hz),error (1/s)¶1,20,5                         @ a*x @ 5 @ 5 @ 0
          t,temperature,temp_err¶1,20,5                          @ a*x @ 5 @ 5 @ 0
          time,mnvel,errvel¶1,20,5                               @ a*x @ 5 @ 5 @ 0
          ¶# col1 col2 col3¶1 20 5                               @ a*x @ 5 @ 5 @ 0
          t,v,dv¶-,-,-¶1,20,5                                    @ a*x @ 5 @ 5 @ 0
          ¶# taken on Monday, by hand, in the lab¶1,20,5         @ a*x @ 5 @ 5 @ 0
          ¶# Col 1: t¶# Col 2: F¶# Col 3: error of the flux¶1 20 5 @ a*x @ 5 @ 5 @ 0
          dx,F,dF¶1,20,5                                         @ a*x @ 5 @ 5 @ 0
          age,sys¶1,20                                           @ a*x @ 0 @ 0 @ 0
          E,xs,err (pb)¶1,20,5                                   @ a*x @ 5 @ 5 @ 0
          mjd,Vmag,e_Vmag¶1,20,5                                 @ a*x @ 5 @ 5 @ 0
          ¶# t V dV¶1 20 5                                       @ a*x @ 5 @ 5 @ 0
          ¶# Zeit Spannung Fehler¶1 20 5                         @ a*x @ 5 @ 5 @ 0
          ¶# Hooke's law data¶1 20 5                             @ a*x @ 5 @ 5 @ 0
          x,y,err¶1,2000%,500%                                   @ a*x @ 5 @ 5 @ 0
          t,U,share¶1,20,7%                                      @ a*x @ 0 @ 0 @ 0
          ¶#: name: T¶E,R,stat +,stat -,a +,a -¶1,20,4,-3,3,1    @ a*x @ 5 @ 3 @ 0
          ¶#: name: T¶E,R,stat +,stat -,a +,a -¶1,20,4,4,3,-3    @ a*x @ 5 @ 5 @ 0
          ¶#: name: T¶E,R,rel 5% +,rel 5% -¶1,20,4,-3            @ a*x @ 4 @ 3 @ 0
          1 20 5 HARPS                                           @ a*x @ 5 @ 5 @ 0
          L (m)  T (s)  dT (s)¶1 20 5                            @ a*L @ 5 @ 5 @ 0
          ¶# Column.1: t s¶# Column.2: U V¶# t U¶1 20            @ a*t @ 0 @ 0 @ 0
          t （s）,U （V）,error （mV）¶1,20,5000                    @ a*x @ 5 @ 5 @ 0
          ¶#,t,y,err¶7,1,20,5                                    @ a*x @ 5 @ 5 @ 0
          ¶#1 2 3¶#2 3 4¶#3 4 5¶1 20 5                           @ a*x @ 5 @ 5 @ 0
          xlow,xhigh,N,dN¶0,2,20,5                               @ a*x @ 5 @ 5 @ 0
          Y,Y LOW,Y HIGH,SIG,stat +,stat -¶1,0,2,20,4,-3         @ a*x @ 4 @ 3 @ 0
          ¶#: name: T¶E,SIG,a +,a -,b +,b -¶1,20,15%,-15%,-4,4   @ a*x @ 5 @ 5 @ 0
          ¶#: name: T¶E,R,a +,a -,b +,b -¶0,-,,,,¶1,20,5,-5,,    @ a*x @ 5 @ 5 @ 0
          """)
  void takesRolesOnGoodEvidence(String text, String model, double up, double down, double ofX) {
    Measurements data = Tables.fit(text, Tables.DETECT, model).measurements();
    assertThat(data.x()).containsExactly(1);
    assertThat(data.y()).containsExactly(20);
    assertThat(data.errors().up()).containsExactly(orNone(up), within(1e-12));
    assertThat(data.errors().down()).containsExactly(orNone(down), within(1e-12));
    assertThat(data.errorsOfX().up()).containsExactly(orNone(ofX));
  }

  private static double[] orNone(double error) {
    return error == 0 ? new double[0] : new double[] {error};
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          ¶# volts amps kelvin¶1 2 3                @ --y amps, or --y amps --sigma kelvin, or --y kelvin
          y,dN/dy,error¶1,2,3                       @ --x y --y 2, or --x 2 --y y
          y,events¶1,2                              @ --x y --y events
          t,x¶1,2                                   @ --x t --y x, or --x x --y t
          sigma,strain¶1,2                          @ --x sigma --y strain
          pt,y,sigma,dsigma¶1,2,3,4                 @ --y y, or --y sigma
          pt,y,sigma,stat¶1,2,3,4                   @ --sigma sigma, or --sigma stat
          E,sigma,lumi¶1,2,3                        @ --y lumi, or --y sigma
          E,sigma1,sigma2¶1,2,3                     @ --y sigma1, or --y sigma2
          E,lumi (1/s),sigma (nb)¶1,2,3             @ is in 'nb'
          x,y,error,stat¶1,2,3,4                    @ --sigma error,stat
          x,y,val_error¶1,2,3                       @ --sigma val_error, or --sigma none
          x,y,err_up¶1,2,3                          @ --sigma err_up
          x,y,y_plus,y_minus¶1,2,3,1                @ --sigma y_plus,y_minus
          x,y,sigma2¶1,2,3                          @ --sigma sigma2
          x,y,rel_err¶1,2,3                         @ relative errors
          x,y (V),error (K)¶1,2,3                   @ is in 'K'
          x,y (m^2),error (cm^2)¶1,2,3              @ is in 'cm^2'
          x,y,error (10^-3)¶1,2,3                   @ give their factor
          E,E LOW,E HIGH,n,b,error +,error -,s¶1,0,2,3,4,1,-1,5 @ --y n, or --y b, or --y s
          X,Y (V),ERROR (MV)¶1,2,3                  @ is in 'MV'
          x,y (gev),error (mev)¶1,2,3               @ is in 'mev'
          x,dx,y,dy¶1,?,2,3¶2,1,2,3¶3,1,2,3         @ line 2: '?' in column 'dx'
          ¶# Column 1: U¶# Column 2: I¶# Column 3: T¶1 2 3 @ --y I --sigma T
          x,a1,err,y¶1,2,3,4                        @ --y y, or --y a1
          1 2 10¶2 5 20¶3 4 30                      @ choose with --y 2, or --y 3
          1 2 1¶2 5 2¶3 4 3¶4 4 5¶5 7 6             @ choose with --y 2, or --y 3
          x,y,value¶1,2,3                           @ --y value
          1 2 -1¶2 5 -3¶3 4 1                       @ choose with --y 2, or --y 3
          12:00 1 2 3                               @ --y 3 --sigma 4
          t,U (V),Error (M V)¶1,2,3                 @ is in 'MV'
          error (mV),U (V),t (s)¶1,2,3              @ could be what is measured
          t,U¶1 s,2¶2 s,3                           @ column 't' holds text such as '1 s'
          ¶#: name: T¶E,R,"a 5% +","a 5% -"         @ no row of numbers
          ¶# time data fit¶1 2 3                    @ --y data
          dependent_variables:¶- values:¶  - 1      @ is YAML
          """)
  void asksWhereTwoReadingsArePlausible(String text, String message) {
    assertThatThrownBy(() -> Tables.fit(text)).hasMessageContaining(message);
  }

  @Test
  void takesSeveralErrorsFromAnOption() {
    String table = "x,y,p,q,stat +,stat -¶1,2,3,4,7,-8";
    assertThat(errors(table, "p,4").errors().up()).containsExactly(5);
    assertThat(errors(table, "stat").errors().down()).containsExactly(8);
  }

  @Test
  void takesAShareOfEachValueFromAnOption() {
    assertThat(errors("x,y¶1,-40", "5%").errors().up()).containsExactly(2);
  }

  @Test
  void saysThatAWholeNumberIsAPosition() {
    ColumnChoice first = ColumnChoice.of(null, null, "1");
    assertThatThrownBy(() -> Tables.fit("x,y¶1,2", first, "a*x")).hasMessageContaining("write 1.0");
    assertThat(Tables.fit("t,u,v¶1,2,3", first, "a*x").measurements().origin().notes())
        .contains("--sigma 1 is column 't'; for a constant, write 1.0.");
  }

  @ParameterizedTest
  @CsvSource({"'w,t¶3,2', w, 3", "'w,t¶3,2', -2*w, -6", "t¶2, 1/t, 0.5"})
  void takesWeightsFromAColumnOrAFormula(String text, String weight, double expected) {
    ColumnChoice events =
        new ColumnChoice(null, null, null, null, null, null, CostKind.UNBINNED, Range.ALL);
    Table table = Tables.read(text, TableFormat.DETECT);
    Measurements data = Measurements.of(table, events.withWeight(weight), "a*x", List.of("a"), "");
    assertThat(data.x()).containsExactly(2);
    assertThat(data.weights()).containsExactly(expected);
  }

  @Test
  void callsAnErrorByPositionAGuess() {
    Measurements.Origin guessed = Tables.fit("1 2 3").measurements().origin();
    assertThat(guessed.isSigmaGuessed()).isTrue();
    assertThat(guessed.description()).endsWith("errors from column 3 (a guess)");
    assertThat(Tables.fit("x y dy¶1 2 3").measurements().origin().isSigmaGuessed()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1 5 10¶2 3 20¶3 4 30, 1, 2", "7 5 1¶2 3 2¶3 4 4, 3, 2", "1 2 3 4, 1, 2"})
  void leavesAnyOtherSpareColumnUnused(String text, String x, String y) {
    assertThat(Tables.fit(text, ColumnChoice.of(x, y, null), "a*x").hasErrors()).isFalse();
  }

  @Test
  void asksAboutTheOnlySpareColumnIfItFollowsY() {
    assertThatThrownBy(() -> Tables.fit("12:00 1 2 3", ColumnChoice.of("2", "3", null), "a*x"))
        .hasMessageContaining("--sigma 4, or --sigma none");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2 0.1¶2 4 0.2¶3 6 0.3",
        "x,y,flag,sigma¶1,2,0,0.1¶2,4,1,0.2¶3,6,0,0.3",
        "x,y,n,sd¶1,2,20,0.1¶2,4,20,0.2¶3,6,20,0.3"
      })
  void keepsErrorsThatGrowEvenlyOrFollowALabel(String text) {
    Measurements data = Tables.fit(text).measurements();
    assertThat(data.y()).containsExactly(2, 4, 6);
    assertThat(data.errors().up()).containsExactly(0.1, 0.2, 0.3);
  }

  @Test
  void doesNotOfferAClockAsWhatIsMeasured() {
    assertThatThrownBy(() -> Tables.fit("No,U,time¶1,7,5¶2,4,10¶3,9,15"))
        .hasMessageEndingWith("choose with --y U, or --x time --y U");
  }

  @Test
  void aBareColumnOfCountsIsASpectrum() {
    Measurements data = Tables.fit("$DATA:¶0 2¶7¶0¶5¶$ROI:¶0").measurements();
    assertThat(data.x()).containsExactly(0, 1, 2);
    assertThat(data.y()).containsExactly(7, 0, 5);
    assertThat(data.origin().notes()).anyMatch(note -> note.contains("--cost poisson"));
  }

  @ParameterizedTest
  @CsvSource({"'t,counts¶1,7', true", "'t,counts¶1,7.5', false", "'t,counts,err¶1,7,1', false"})
  void pointsCountsWithoutErrorsToPoisson(String text, boolean points) {
    String notes = Tables.fit(text).measurements().origin().notes().toString();
    assertThat(notes.contains("--cost poisson")).isEqualTo(points);
  }

  private static Measurements errors(String table, String sigma) {
    return Tables.fit(table, ColumnChoice.of("x", "y", sigma), "a*x").measurements();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          N*exp(-(time-mu)^2/2e0/sigma^2)/pi + gamma*gamma(x) @      @ N mu sigma gamma
          N*exp(-(time-mu)^2/2e0/sigma^2)/pi + gamma*gamma(x) @ MU N @ sigma gamma
          a*x + A                                             @ a    @ A
          a*(x > 1 and x < k)                                 @ a    @ k
          a*N + b*sigma                                       @ a b  @
          """)
  void findsTheNamesThatAreParameters(String model, String given, String others) {
    Table table = Tables.read("Time (s),n,sigma¶1,2,3", TableFormat.DETECT);
    assertThat(ModelNames.unknown(model, table, Tables.DETECT, words(given)))
        .isEqualTo(words(others));
  }

  private static List<String> words(String text) {
    return text == null ? List.of() : List.of(text.split(" "));
  }
}
