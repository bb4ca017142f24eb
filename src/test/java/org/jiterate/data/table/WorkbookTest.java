package org.jiterate.data.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jiterate.data.Tables;
import org.jiterate.data.column.Measurements;
import org.jiterate.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  private static final String OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String TITLE = row(1, text("A1", "My run"));

  /** It starts in B3, and has a formula, a number stored as text, and a row left out. */
  private static final String DATA =
      TITLE
          + row(3, text("B3", "t (s)") + text("C3", "U (V)") + text("D3", "error (mV)"))
          + row(4, "<c r='B4'><v>1</v></c><c r='C4'><v>2.5</v></c><c r='D4'><v>1E2</v></c>")
          + row(
              6,
              "<c r='B6'><f>B4+1</f><v>2</v></c>" + text("C6", "-4") + "<c r='D6'><v>250</v></c>");

  @TempDir Path directory;

  private static String row(int number, String cells) {
    return "<row r='" + number + "'>" + cells + "</row>";
  }

  private static String text(String address, String text) {
    return "<c r='" + address + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private Path workbook(String first, String second) throws IOException {
    String link =
        "<Relationship Id='r%1$s' Type='%2$srelationships/worksheet' Target='worksheets/sheet%1$s.xml'/>";
    return archive(
        Map.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/workbook.xml' ContentType='%1$ssheet.main+xml'/>"
                .concat(
                    "<Override PartName='/xl/styles.xml' ContentType='%1$sstyles+xml'/></Types>")
                .formatted(TYPE),
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='9'/></cellXfs></styleSheet>",
            "xl/workbook.xml",
            "<workbook xmlns:r='%srelationships'><sheets>".formatted(OFFICE)
                + "<sheet name='One' sheetId='1' r:id='r1'/><sheet name='Two' sheetId='2' r:id='r2'/>"
                + "</sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships>"
                + link.formatted(1, OFFICE)
                + link.formatted(2, OFFICE)
                + "</Relationships>",
            "xl/worksheets/sheet1.xml",
            "<worksheet><sheetData>" + first + "</sheetData></worksheet>",
            "xl/worksheets/sheet2.xml",
            "<worksheet><sheetData>" + second + "</sheetData></worksheet>"));
  }

  private Path archive(Map<String, String> parts) throws IOException {
    Path file = directory.resolve("book.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }

  private static Measurements read(Path file, String sheet) {
    Table table = Table.read(file, new TableFormat(null, null, 0, null, sheet), Tables::isKnown);
    return Tables.fit(table, Tables.DETECT, "a*x").measurements();
  }

  @Test
  void readsTheOneSheetWithNumbers() throws IOException {
    Measurements data = read(workbook(TITLE, DATA), null);
    assertThat(data.x()).containsExactly(1, 2);
    assertThat(data.y()).containsExactly(2.5, -4);
    assertThat(data.errors().up()).containsExactly(0.1, 0.25);
  }

  @Test
  void anErrorShownInPerCentIsAShare() throws IOException {
    Path file = workbook(DATA.replace("<c r='D4'><v>1E2", "<c r='D4' s='1'><v>0.2"), "");
    assertThat(read(file, null).errors().up()).containsExactly(0.5, 0.25);
  }

  @Test
  void valuesShownInPerCentCountAsTheyAreStored() throws IOException {
    String row =
        "<c r='A%1$s'><v>%1$s</v></c><c r='B%1$s' s='1'><v>%2$s</v></c><c r='C%1$s' s='1'><v>0.02</v></c>";
    String sheet =
        row(1, text("A1", "t") + text("B1", "efficiency") + text("C1", "error"))
            + row(2, row.formatted(2, 0.25))
            + row(3, row.formatted(3, 0.5));
    Measurements data = read(workbook(sheet, ""), null);
    assertThat(data.y()).containsExactly(0.25, 0.5);
    assertThat(data.errors().up()).containsExactly(0.02, 0.02);
  }

  @Test
  void aDateInIsoFormIsItsDayNumber() throws IOException {
    String sheet =
        DATA.replace("<c r='B4'><v>1", "<c r='B4' t='d'><v>2000-01-01")
            .replace("<c r='B6'><f>B4+1</f><v>2", "<c t=\"d\" r='B6'><v>2000-01-02T18:00:00Z");
    // In the 1900 date system, 1 January 2000 is day 36526.
    assertThat(read(workbook(sheet, ""), null).x()).containsExactly(36526, 36527.75);
  }

  @Test
  void leavesHiddenRowsOutUnlessAsked() throws IOException {
    Path file = workbook(DATA.replace("<row r='4'", "<row r='4' hidden='1'"), "");
    Measurements shown = read(file, null);
    assertThat(shown.y()).containsExactly(-4);
    assertThat(shown.origin().rowsLeftOut()).isEqualTo(1);
    TableFormat all = new TableFormat(null, null, 0, null, null, false, true, List.of());
    assertThat(Table.read(file, all, Tables::isKnown).rows()).isEqualTo(2);
  }

  @Test
  void asksWhichSheetAndNamesTheRowOfAMistake() throws IOException {
    Path file = workbook(DATA.replace("<c r='C4'><v>2.5", "<c r='C4' t='e'><v>#DIV/0!"), DATA);
    assertThatThrownBy(() -> read(file, null))
        .hasMessageContaining("--sheet 'One', or --sheet 'Two'");
    assertThat(read(file, "two").y()).containsExactly(2.5, -4);
    assertThatThrownBy(() -> read(file, "1")).hasMessageContaining("'One', line 4: '#DIV/0!'");
    assertThatThrownBy(() -> read(file, "Three")).hasMessageContaining("no sheet 'Three'");
  }

  @Test
  void refusesADamagedWorkbookAndOtherArchives() throws IOException {
    Path file = workbook(DATA + "<row", "");
    assertThatThrownBy(() -> read(file, "1")).isInstanceOf(InputException.class);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 200));
    assertThatThrownBy(() -> read(file, null)).hasMessageContaining("as an .xlsx workbook");
    Path other = archive(Map.of("content.xml", ""));
    assertThatThrownBy(() -> read(other, null)).hasMessageContaining("but not .xlsx");
  }
}
