package org.jiterate.data.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jiterate.data.Cost;
import org.jiterate.data.Tables;
import org.jiterate.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,sigma¶1,2.5,0.1¶2,-4,0.25",
        "1 2.5 0.1¶  2   -4 .25  ¶¶",
        "1,2.5,0.1¶2,-4,0.25",
        "1, 2.5, 0.1,¶2, -4, 0.25,¶,,,",
        "1 2,5 0,1¶2 -4 0,25",
        "X;Y;Sigma¶1;2,5;0,1¶;;¶2;-4;0,25",
        "x→y→dy¶1→2,5→0,1¶2→−4→0,25",
        "x→→y→err¶1→→2.5→0.1¶2→-4→→→0.25",
        "x→y→err¶1→→2.5→0.1¶2→→-4→0.25",
        "x→note→y→err¶1→→2.5→0.1¶2→→-4→0.25",
        "x→y→err¶1→2.5 0.1¶2 -4→0.25",
        "\"x\",\"y\",\"σ\"¶\"1\",\"2,5\",\"0,1\"¶\"2\",\"-4\",\"0,25\"",
        "Run 12 of 2024,,¶¶x,y,y_err¶1.D0,25.d-1,1Q-1¶2,-4,+.25",
        "sep=;¶Exported;2024-01-02¶x;y;Std. Dev.¶1;2.5;0.1¶2;-4;0.25",
        "# made by hand¶# sigma y x¶0.1 2.5 1 # first¶% more¶0.25 -4 2",
        "# y vs x¶1 2.5 0.1¶2 -4 0.25",
        "My own data¶# y x dy¶2.5 1 0.1¶-4 2 0.25",
        "# straight line fit¶1 2.5 0.1¶2 -4 0.25",
        "# my own data¶1 2.5 0.1¶2 -4 0.25",
        "A title for all of this¶1 2.5 0.1¶2 -4 0.25¶End of data",
        "x,y,sigma¶s,V,V¶1,2.5,0.1¶2,-4,0.25",
        "Input,Output,¶x,y,sigma¶1,2.5,0.1¶2,-4,0.25",
        "Time (s)  Voltage (V)  Error (V)¶1 2.5 0.1¶2 -4 0.25",
        "t [s] U [V] dU [V]¶-----------¶1 2.5 0.1¶2 -4 0.25",
        "t,U,err¶(s),(V),(V)¶1,2.5,0.1¶2,-4,0.25",
        "label,x,dx,y,sigma(y)¶\"a, \"\"b\"\"¶c\",1,9,2.5,0.1¶run 12,2,,-4,0.25",
        ",x,y,e¶0,1,2.5,0.1¶1,2,-4,0.25",
        "when;x;y;sd¶2024-01-02 12:00;1;2,5;0,1¶2024-01-03 12:00;2;-4;0,25",
        "```¶| x | y | sigma |¶|---|---|---|¶| 1 | 2.5 | 0.1 |¶| 2 | -4 | 0.25 |¶```",
        "b1 = 1 2 3 4¶b2 = 1 2 3 4¶14 Observations here¶Data: y x sigma¶2.5 1 0.1¶-4 2 0.25",
        "x,y,sigma\0¶\0\0001,2.5,\0000.1¶2,-4,0.25¶\0\0",
        "# x, y, sigma¶1 2.5 0.1¶2 -4 0.25",
        "#→y→x→dy¶2.5→1→0.1¶-4→2→0.25",
        "#→dy→x→y¶7→0.1→1→2.5¶8→0.25→2→-4",
        "# Column labels: err 2theta I¶#¶#----¶#¶0.1 1 2.5¶0.25 2 -4",
        "#L err  t  U¶0.1 1 2.5¶0.25 2 -4",
        "# 1:err 2:t 3:U¶0.1 1 2.5¶0.25 2 -4",
        "# 1 ERR the error¶# 2 TIME when¶# 3 FLUX how much¶0.1 1 2.5¶0.25 2 -4",
        "# Author: Ada King Lovelace¶1 2.5 0.1¶2 -4 0.25",
        "\\a = 1¶|--t--| U | dU |¶|real|real|real|¶| s | V | mV |¶|null|null|null|¶1 2.5 100¶2 -4 250",
        "Sample 7¶2¶1 2.5 0.1¶2 -4 0.25",
        "Sample 7¶8 0 0 1 0¶1 2.5 0.1¶2 -4 0.25",
        "Sample 7¶0 0 0¶3 (F12.5,2E16.6)¶1 2.5 0.1¶2 -4 0.25",
        "1. first we lit 2 lamps¶2. then we lit 3 more¶name,x,y,dy¶a,1,2.5,0.1¶3C273,2,-4,0.25¶¶Sum,3",
        "2024-01-02 12:00:00¶1,2.5,0.1¶2,-4,0.25",
        "Temp 20.5 C¶Field 3 T¶1 2.5 0.1¶2 -4 0.25¶¶2",
        "# (1) err (2) t (3) U¶0.1 1 2.5¶0.25 2 -4",
        "# err | t | U¶0.1 1 2.5¶0.25 2 -4",
        "; err t U¶0.1 1 2.5¶0.25 2 -4",
        "VARIABLES = \"err\" \"t\" \"U\"¶0.1 1 2.5¶0.25 2 -4",
        "# The columns are: err t U¶0.1 1 2.5¶0.25 2 -4",
        "Gain = 5¶1 2.5 0.1¶2 -4 0.25¶Points: 2",
        "Wavelengths:¶7 8 9¶Data:¶1 2.5 0.1¶2 -4 0.25",
        "x,y,sigma¶1,2.5,0.1¶2,-4,0.25¶¶Mean,-0.75,0.2¶Rows,2",
        "1 2.5 0.1¶2 -4 0.25¶Written on 3 May 2024",
        "1 2.5 0.1¶2 -4 0.25¶[Calibration]¶0.0 1.0 0.0",
        "# Monday¶1 2.5 0.1¶¶# Tuesday¶2 -4 0.25"
      })
  void readsTablesAsPeopleSaveThem(String text) {
    Cost fit = Tables.fit(text);
    assertThat(fit.measurements().x()).containsExactly(1, 2);
    assertThat(fit.measurements().y()).containsExactly(2.5, -4);
    assertThat(fit.measurements().errors().up()).containsExactly(0.1, 0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          x,y¶1,¶2,3¶3,4                      @ line 2: the cell in column 'y' is empty
          x,y¶,1¶2,3¶3,4                      @ line 2: the cell in column 'x' is empty
          x→y→sd¶1→2→1¶2→→1¶3→4→1             @ line 3: the cell in column 'y' is empty
          1,n/a¶2,3¶3,4                       @ line 1: 'n/a' in column 2 is not a finite number
          x,y¶~1,2mV¶2,3¶3,4                  @ line 2: '~1'
          x,y¶NaN,NaN¶2,3¶3,4                 @ line 2: 'NaN'
          x,y¶1,2¶#N/A,3¶3,4                  @ line 3: '#N/A'
          x y¶1 2¶2 *****¶3 4                 @ line 3: '*****'
          x,y¶1,2¶2,1.5-2¶3,4                 @ line 3: '1.5-2'
          x,y¶1,2¶2,1e999¶3,4                 @ line 3: '1e999'
          x y¶1¶2 3¶3 4                       @ line 2: a cell is missing
          x,y¶1,2¶2,3¶3                       @ line 4: a cell is missing
          x,y¶1,2¶2,3,5¶3,4¶4,5               @ line 3: 3 cells, but the table has 2
          x,y¶1,5,2,5¶2,5,3,5                 @ line 1: the header has 2 names, but the rows have 4
          x,y¶1,2¶x,y¶3,4                     @ line 3: 'x,y' is text among the data
          x,y¶1,2¶none,6¶3,4                  @ line 3: 'none'
          x,y¶none,6¶1,2¶3,4                  @ line 2: 'none'
          x,y,sigma¶1,2,1¶2,3,0               @ line 3: sigma (column 'sigma') is 0.0
          x,y,sigma¶1,2,-1¶2,3,1              @ line 2: sigma
          x,y,sigma¶1,2,¶2,3,                 @ line 2: the cell in column 'sigma' is empty
          x→y¶1→2,500¶2→3,750                 @ line 2: '2,500' is ambiguous
          x;y¶1;987¶2;1.234                   @ line 3: '1.234' is ambiguous
          x;y¶1;2,5¶2;1.234                   @ has a comma, but '1.234' in line 3 has a point
          x;y¶1;2,5¶2;1.234,5                 @ line 3: '1.234,5' in column 'y' seems to group
          x,y,c¶1,2,"a¶2,3,b                  @ line 2: a quotation mark is not closed
          1 2 3 4¶2 3 4 5                     @ choose with --y
          t,u,v¶1,2,3¶2,3,4                   @ y could be any of 'u', 'v'
          x,y,Y¶1,2,3¶2,3,4                   @ y could be column 2 or 3
          x,y,err,sd¶1,2,3,4¶2,3,4,5          @ choose with --sigma
          x,y¶1,2¶oops¶3,4¶4,5¶5,6¶6,7¶7,8    @ line 3: 'oops' is text among the data
          1 2¶2 3¶3 4¶4 5¶oops¶5 6            @ line 5: 'oops' is text among the data
          n¶1¶2¶3¶oops¶4¶5                    @ line 5: 'oops' is text among the data
          A title¶1 2¶2 3 1¶3 4 1             @ line 2: a cell is missing
          3¶1 2¶2 3¶3 4                       @ give --skip 1
          t x y z¶a 1 2 3¶b 2 3 4¶3 c 5       @ line 4: a cell is missing
          x,y¶1,5%¶2,4¶3,5                    @ all or none may be in per cent
          x,y¶1,2¶inf,3¶3,4                   @ line 3: 'inf'
          x,y¶1,2\0\0005¶2,3                    @ line 2: '2
          y¶1.5¶2                             @ each for x and y
          x,y                                 @ no row of numbers
          ¶¶                                  @ is empty
          """)
  void namesTheLineAndTheCause(String text, String message) {
    assertThatThrownBy(() -> Tables.fit(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Run 12¶1 2¶3 4", "Model,X2¶Serial,44¶Gain,2¶1,2¶3,4", "x,y¶1,2¶3,4¶Total,6"})
  void skipsALabelledValueAtEitherEndAndSaysSo(String text) {
    Cost fit = Tables.fit(text);
    assertThat(fit.measurements().y()).containsExactly(2, 4);
    assertThat(fit.measurements().origin().notes()).anyMatch(note -> note.startsWith("Skipped"));
  }

  @Test
  void saysWhatItSkipped() {
    Cost fit = Tables.fit("Title¶x,y,z¶m,s,s¶1,2,0¶#2,3,0¶3,4,0¶The end");
    assertThat(fit.measurements().origin().notes())
        .containsExactly(
            "Skipped line 1 above the table: 'Title'.",
            "Skipped line 3 below the header: 'm,s,s'.",
            "Comment lines among the data, skipped: 1.",
            "Skipped line 7 below the data: 'The end'.",
            "Numbers not used: 'z'.");
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    String text = "7;8¶x;y¶1;1.234¶2;12.345,5¶3;1 000";
    Table table =
        Tables.read(text, new TableFormat(Separator.SEMICOLON, DecimalMark.COMMA, 1, null, null));
    assertThat(Tables.fit(table, Tables.DETECT, "x").measurements().y())
        .containsExactly(1234, 12345.5, 1000);
  }

  @Test
  void readsPastTheLinesThatItExamines() {
    String rows =
        IntStream.rangeClosed(1, 5000).mapToObj(i -> i + " " + i).collect(Collectors.joining("¶"));
    assertThat(Tables.fit(rows).valueOf(new double[] {2})).isEqualTo(5000.0 * 5001 * 10001 / 6);
    assertThatThrownBy(() -> Tables.fit(rows + "¶1 one")).hasMessageContaining("line 5001");
  }

  @Test
  void refusesTooManyColumns() {
    assertThatThrownBy(() -> Tables.fit("1,".repeat(Table.MAX_COLUMNS + 1)))
        .hasMessageContaining("more columns than the limit");
  }
}
