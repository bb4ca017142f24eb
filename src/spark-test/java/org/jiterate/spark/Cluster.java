package org.jiterate.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkConf;

/** A standalone cluster on loopback: two executor processes of two cores each. */
final class Cluster {
  private Cluster() {}

  /** The build sets SPARK_HOME and SPARK_LOCAL_IP, which Spark takes from the environment alone. */
  static SparkConf settings(String executorClassPath) throws IOException {
    Files.createDirectories(
        Path.of(System.getenv("SPARK_HOME"), "assembly/target/scala-2.13/jars"));
    return new SparkConf(false)
        .setMaster("local-cluster[2,2,512]")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.driver.bindAddress", "127.0.0.1")
        .set("spark.ui.enabled", "false")
        .set("spark.master.rest.enabled", "false")
        .set("spark.executor.memory", "512m")
        .set("spark.executor.extraClassPath", executorClassPath)
        .set("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        .set("spark.scheduler.minRegisteredResourcesRatio", "1")
        .set("spark.log.level", "WARN");
  }
}
