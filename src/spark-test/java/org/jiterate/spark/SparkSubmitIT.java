package org.jiterate.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.launcher.JavaModuleOptions;
import org.jiterate.IterateCommand;
import org.jiterate.functions.Valley;
import org.jiterate.testing.ChildJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import scala.Tuple2;

/** The manual's spark-submit line, on a cluster that has our classes only from the built jars. */
@Timeout(300)
class SparkSubmitIT {
  private final String prefix = System.getProperty("jars.prefix");
  private final Path target = Path.of(prefix).getParent();

  @Test
  void givesTheSerialBits(@TempDir Path directory) throws Exception {
    String spark =
        ChildJvm.classPath(
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(
                    entry -> !Path.of(entry).startsWith(target) && !entry.contains("hipparchus"))
                .toArray());
    ProcessBuilder submit = ChildJvm.java("-cp", spark).directory(directory.toFile());
    List<String> command = submit.command();
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.add(SparkSubmit.class.getName());
    // Kryo, since many sites set it and the other tests use Spark's default.
    for (Tuple2<String, String> setting :
        Cluster.settings(spark)
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getAll()) {
      command.addAll(List.of("--conf", setting._1() + "=" + setting._2()));
    }
    command.addAll(List.of("--jars", target.resolve("jiterate.jar") + "," + prefix + "-spark.jar"));
    command.addAll(List.of("--class", SparkFit.class.getName(), applicationJar(directory)));

    Valley valley = new Valley();
    assertThat(ChildJvm.outputOf(submit))
        .contains(Arrays.toString(new IterateCommand().run(valley, valley.start()).errors()));
    assertThat(directory.resolve("fit.checkpoint")).isNotEmptyFile();
  }

  private static String applicationJar(Path directory) throws Exception {
    Path jar = directory.resolve("my-fit.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream in = SparkFit.class.getResourceAsStream("SparkFit.class")) {
      out.putNextEntry(new ZipEntry("org/jiterate/spark/SparkFit.class"));
      in.transferTo(out);
    }
    return jar.toString();
  }
}
