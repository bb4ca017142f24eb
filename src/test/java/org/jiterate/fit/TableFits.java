package org.jiterate.fit;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.IterateCommand;
import org.jiterate.data.DataSet;
import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.column.ModelNames;
import org.jiterate.data.column.Spellings;
import org.jiterate.data.table.Table;
import org.jiterate.data.table.TableFormat;
import org.jiterate.io.TextFiles;
import org.jiterate.jminuit.Parameter;

/** Fits of tables that are written inline, with no command line. */
public final class TableFits {
  /** Calls FCN directly, on this thread. */
  public static final CallRoute DIRECT =
      new CallRoute() {
        @Override
        public Problem problem(String title, FCNBase fcn) {
          return Problem.of(title, fcn);
        }

        @Override
        public FCNBase watch(FCNBase fcn, String identity) {
          return fcn;
        }
      };

  private TableFits() {}

  public static DataSets sets(String model, String... tables) {
    return new DataSets(Stream.of(tables).map(text -> set(model, text)).toList(), List.of(), true);
  }

  /** Fits the model's unknown names from a start of 1. */
  public static DataFit fit(String model, String... tables) {
    DataSets sets = sets(model, tables);
    List<Parameter> start =
        sets.tables().stream()
            .flatMap(
                set -> ModelNames.unknown(model, set.table(), set.choice(), List.of()).stream())
            .distinct()
            .map(name -> Parameter.free(name, 1, 0.1))
            .toList();
    return fit(sets, start, RangeRequest.NONE);
  }

  static DataFit fit(DataSets sets, List<Parameter> start, RangeRequest request) {
    return DataFit.run(
        sets, start, new IterateCommand(), new Questions(Map.of(), request, false), DIRECT);
  }

  private static DataSet set(String model, String text) {
    ByteArrayInputStream bytes = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    Table table =
        Table.read(
            TextFiles.open(bytes, "t.csv", Table.MAX_BYTES),
            TableFormat.DETECT,
            name -> Spellings.isKnown(name, Set.of()));
    return new DataSet(table, ColumnChoice.of(null, null, null), null, model);
  }
}
