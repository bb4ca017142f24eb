package org.jiterate.spark;

import java.nio.file.Path;
import org.jiterate.release.ApiFacts;
import org.jiterate.release.Releases;
import org.junit.jupiter.api.Test;

/** A Spark program that was written against a release keeps working. */
class SparkPromisesIT {
  @Test
  void keepsTheLibrary() throws Exception {
    Path jar = Path.of(System.getProperty("jars.prefix") + "-spark.jar");
    Releases.assertKept("spark.txt", ApiFacts.ofPackage(jar, "org.jiterate.spark"));
  }
}
