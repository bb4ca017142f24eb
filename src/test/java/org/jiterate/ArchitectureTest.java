package org.jiterate;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.AccessibleObject;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports run one way. */
class ArchitectureTest {
  private static final String FACADE = "org.freehep.math.minuit";
  private static final List<String> PARTS =
      List.of(
          "cli",
          "script",
          "data",
          "report",
          "functions",
          "spark",
          "formula",
          "io",
          "commands",
          "hessian",
          "profile",
          "jminuit",
          "eval",
          "engine");

  private static JavaClasses classes;

  @BeforeAll
  static void importMainClasses() throws URISyntaxException {
    Path main =
        Path.of(IterateCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    classes = new ClassFileImporter().importPath(main);
  }

  private static String packageOf(String part) {
    return part.equals("commands") ? "org.jiterate" : "org.jiterate." + part + "..";
  }

  @ParameterizedTest
  @CsvSource({
    "cli, script data report functions formula io commands jminuit eval",
    "script, formula io commands jminuit eval",
    "data, formula io commands jminuit eval",
    "report, io commands jminuit eval",
    "functions, ''",
    "formula, io",
    "io, ''",
    "commands, hessian profile jminuit eval",
    "hessian, eval",
    "profile, hessian eval",
    "jminuit, ''",
    "eval, ''",
    "engine, ''"
  })
  void eachPartUsesOnlyThoseBelowIt(String part, String below) {
    List<String> allowed = Arrays.asList((part + " " + below).split(" "));
    String[] forbidden =
        PARTS.stream()
            .filter(other -> !allowed.contains(other))
            .map(ArchitectureTest::packageOf)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(packageOf(part))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden)
        .check(classes);
  }

  @Test
  void facadeUsesOnlyTheEngine() {
    String[] extension =
        PARTS.stream()
            .filter(part -> !part.equals("engine"))
            .map(ArchitectureTest::packageOf)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(FACADE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(extension)
        .check(classes);
  }

  @Test
  void numericsKnowNothingOfJminuit() {
    noClasses()
        .that()
        .resideInAnyPackage(packageOf("hessian"), packageOf("profile"), packageOf("engine"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(FACADE)
        .check(classes);
  }

  @Test
  void onlyOnePackageOpensNonPublicMembers() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packageOf("jminuit"), packageOf("cli"))
        .should()
        .dependOnClassesThat()
        .areAssignableTo(AccessibleObject.class)
        .check(classes);
  }

  @Test
  void libraryNeverPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packageOf("cli"), FACADE)
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(classes);
  }
}
