package org.jiterate.spark;

import java.nio.file.Path;
import java.util.Arrays;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.functions.Valley;

/** The manual's example. */
public final class SparkFit {
  private SparkFit() {}

  public static void main(String[] args) {
    Valley fcn = new Valley();
    try (JavaSparkContext context = new JavaSparkContext(new SparkConf())) {
      IterateResult result =
          new IterateCommand()
              .withEvaluator(SparkEvaluator.of(context, Valley::new))
              .withCheckpoint(Path.of("fit.checkpoint"))
              .run(fcn, fcn.start());
      System.out.println(Arrays.toString(result.errors()));
    }
  }
}
