package org.jiterate.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolvedModule;
import java.nio.file.Path;
import java.util.Set;
import org.jiterate.release.ApiFacts;
import org.jiterate.release.Releases;
import org.junit.jupiter.api.Test;

/** A Spark program that was written against a release keeps working. */
class SparkPromisesIT {
  @Test
  void keepsTheLibrary() throws Exception {
    Releases.assertKept("spark.txt", ApiFacts.ofPackage(jar("-spark"), "org.jiterate.spark"));
  }

  @Test
  void theThreeJarsResolveAsThreeModules() {
    ModuleFinder jars = ModuleFinder.of(jar(""), jar("-engine"), jar("-spark"));
    Configuration resolved =
        ModuleLayer.boot()
            .configuration()
            .resolve(jars, ModuleFinder.of(), Set.of("org.jiterate.spark"));
    assertThat(resolved.modules())
        .extracting(ResolvedModule::name)
        .containsExactlyInAnyOrder("org.jiterate", "org.jiterate.engine", "org.jiterate.spark");
  }

  private static Path jar(String suffix) {
    return Path.of(System.getProperty("jars.prefix") + suffix + ".jar");
  }
}
