package org.jiterate.script;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Imports run one way: script → command → print → state → parse. */
class ScriptLayersTest {
  @Test
  void eachPackageUsesOnlyThoseBelowItAndFcnsContracts() throws URISyntaxException {
    Path main =
        Path.of(ScriptRunner.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("script")
        .definedBy("org.jiterate.script")
        .layer("command")
        .definedBy("org.jiterate.script.command")
        .layer("print")
        .definedBy("org.jiterate.script.print")
        .layer("state")
        .definedBy("org.jiterate.script.state")
        .layer("parse")
        .definedBy("org.jiterate.script.parse")
        .whereLayer("command")
        .mayOnlyAccessLayers("print", "state", "parse")
        .whereLayer("print")
        .mayOnlyAccessLayers("state", "parse")
        .whereLayer("state")
        .mayOnlyAccessLayers("parse")
        .whereLayer("parse")
        .mayNotAccessAnyLayer()
        .ignoreDependency(
            DescribedPredicate.alwaysTrue(), belongToAnyOf(ScriptFcn.class, ScriptContext.class))
        .check(new ClassFileImporter().importPath(main.resolve("org/jiterate/script")));
  }
}
