package org.jiterate;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameStartingWith;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.AccessibleObject;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.freehep.math.minuit.MnApplication;
import org.freehep.math.minuit.MnHesse;
import org.jiterate.data.JointCost;
import org.jiterate.eval.internal.Calls;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.DataFit;
import org.jiterate.fit.Pipeline;
import org.jiterate.fit.Survey;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.profile.fit.Conditions;
import org.jiterate.profile.fit.ConstrainedFit;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sampler;
import org.jiterate.profile.fit.Workspace;
import org.jiterate.profile.judge.Claim;
import org.jiterate.profile.judge.Judge;
import org.jiterate.profile.judge.Ruling;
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
          "worker",
          "script",
          "data",
          "report",
          "fit",
          "numeric",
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

  /** Like FCNBase, these are what users implement, so every part may know them. */
  private static final Class<?>[] CONTRACTS = {SumFcn.class, Term.class};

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
    "worker, script io commands jminuit eval",
    "cli, worker script data report fit functions formula io commands jminuit numeric eval",
    "script, formula io commands jminuit numeric eval",
    "report, fit data io commands jminuit numeric eval",
    "fit, data formula io commands jminuit numeric eval",
    "data, formula io jminuit numeric eval",
    "functions, ''",
    "formula, io",
    "io, ''",
    "commands, hessian profile jminuit numeric eval",
    "hessian, numeric eval",
    "profile, numeric eval",
    "jminuit, numeric eval",
    "numeric, eval",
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
        .dependOnClassesThat(resideInAnyPackage(forbidden).and(not(belongToAnyOf(CONTRACTS))))
        .check(classes);
  }

  @ParameterizedTest
  @CsvSource({"fit, ''", "judge, fit", "search, judge fit", "minima, search judge fit"})
  void eachPartOfTheLagrangeSearchUsesOnlyThoseBelowIt(String part, String below) {
    String[] allowed =
        Arrays.stream((part + " " + below).split(" "))
            .map(name -> packageOf("profile." + name))
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(packageOf("profile." + part))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(packageOf("profile")).and(resideOutsideOfPackages(allowed)))
        .check(classes);
  }

  @Test
  void onlyTheJudgeGivesAStatusThatClaimsSomething() {
    noClasses()
        .that()
        .resideInAPackage(packageOf("profile"))
        .and()
        .resideOutsideOfPackage(packageOf("profile.judge"))
        .and()
        .doNotBelongToAnyOf(Outcome.class, ProfilePoint.class)
        .should()
        .accessFieldWhere(
            JavaAccess.Predicates.target(
                owner(equivalentTo(Outcome.class))
                    .<AccessTarget>forSubtype()
                    .and(nameMatching("FOUND|AT_LIMIT|AT_EXTREMUM|UNBOUNDED|CONSTANT"))))
        .check(classes);
  }

  @Test
  void theJudgeNeitherTakesNorGivesAWorkspace() {
    List<JavaClass> inSignatures =
        classes.stream()
            .filter(resideInAnyPackage(packageOf("profile.judge")))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(unit -> unit.getAllInvolvedRawTypes().stream())
            .distinct()
            .toList();

    assertThat(inSignatures)
        .anyMatch(equivalentTo(Conditions.class))
        .noneMatch(belongToAnyOf(Workspace.class, ConstrainedFit.class))
        .noneMatch(equivalentTo(Lagrangian.class).or(equivalentTo(EndProblem.class)));
  }

  @Test
  void nothingThatTheJudgeSharesHasAFieldToSet() {
    fields()
        .that()
        .areDeclaredInClassesThat(
            belongToAnyOf(Judge.class, Claim.class, Ruling.class, Conditions.class, Sampler.class))
        .and()
        .areNotPrivate()
        .should()
        .beFinal()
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

  @Test
  void onlyTheGuardedRunStartsTheEngine() {
    noClasses()
        .that()
        .resideOutsideOfPackage(FACADE)
        .and()
        .doNotBelongToAnyOf(MinuitRun.class, IterateCommand.class)
        .should()
        .callConstructorWhere(
            target(owner(assignableTo(MnApplication.class).or(equivalentTo(MnHesse.class)))))
        .check(classes);
  }

  @Test
  void reportAndCommandLineDoNotFit() {
    noClasses()
        .that()
        .resideInAnyPackage(packageOf("report"), packageOf("cli"))
        .should()
        .dependOnClassesThat(belongToAnyOf(Calls.class, MinuitRun.class))
        .orShould()
        .callMethodWhere(
            target(owner(belongToAnyOf(IterateCommand.class, LagrangeCommand.class)))
                .and(not(target(nameStartingWith("with")))))
        .orShould()
        .callMethodWhere(
            target(owner(equivalentTo(JointCost.class)))
                .and(target(nameMatching("goodness|checkStart"))))
        .check(classes);
  }

  @Test
  void reportStartsNoFit() {
    noClasses()
        .that()
        .resideInAPackage(packageOf("report"))
        .should()
        .dependOnClassesThat(belongToAnyOf(Pipeline.class))
        .orShould()
        .callMethodWhere(
            target(owner(belongToAnyOf(Survey.class, Comparison.class, DataFit.class)))
                .and(target(nameMatching("of|run"))))
        .check(classes);
  }

  @Test
  void noTwoClassesOutsideTheEngineShareAName() {
    assertThat(
            classes.stream()
                .filter(resideOutsideOfPackages(packageOf("engine"), FACADE))
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }
}
