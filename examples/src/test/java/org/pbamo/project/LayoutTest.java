package org.pbamo.project;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules of the layout in docs/development.md. */
class LayoutTest {
  private static final String[] ENGINES = {
    "..internal.sat",
    "..internal.mip..",
    "..internal.bnb",
    "..internal.lp",
    "..internal.local",
    "..internal.lns",
    "..internal.presolve"
  };

  private static void assertNoneUses(String[] users, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(Product.CLASSES);
  }

  private static void assertNoneUses(String user, String... used) {
    assertNoneUses(new String[] {user}, used);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(Product.CLASSES);
  }

  @Test
  void onlyTheEdgesImportSat4j() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.pbamo.sat4j",
            "..compare",
            "..internal.bridge",
            "..internal.dropin",
            "org.pbamo.cli",
            "org.pbamo.examples")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.sat4j..")
        .check(Product.CLASSES);
  }

  @Test
  void onlyTheBridgeKnowsSat4jsInsides() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.bridge")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.sat4j.minisat.*..", "org.sat4j.pb.core..", "org.sat4j.pb.constraints..")
        .check(Product.CLASSES);
  }

  @Test
  void oneClassOfTheAdapterReachesIntoPrivateParts() {
    noClasses()
        .that()
        .resideInAPackage("org.pbamo.sat4j..")
        .and()
        .doNotHaveSimpleName("Sat4jReflection")
        .should()
        .callMethodWhere(target(name("setAccessible")))
        .check(Product.CLASSES);
  }

  @Test
  void theStoreKnowsOnlyTheModel() {
    assertNoneUses(
        "..internal.store",
        "..internal.formula",
        "..internal.rows",
        "..internal.sat",
        "..internal.shared");
  }

  @Test
  void theEnginesStandAlone() {
    assertNoneUses(
        ENGINES,
        "..internal.store",
        "..internal.formula",
        "..internal.shared",
        "..internal.subsolver",
        "..internal.portfolio");
    assertNoneUses("..internal.lp", "..internal.rows", "org.pbamo.model");
  }

  @Test
  void theSearchIsLayered() {
    assertNoneUses(
        "..internal.formula", "..internal.shared", "..internal.subsolver", "..internal.portfolio");
    assertNoneUses("..internal.shared", "..internal.subsolver", "..internal.portfolio");
    assertNoneUses("..internal.subsolver", "..internal.portfolio", "..internal.formula");
  }

  @Test
  void noSubSolverKnowsAnother() {
    List<JavaClass> subSolvers =
        Product.CLASSES.stream()
            .filter(
                type ->
                    !type.isInterface()
                        && type.isAssignableTo("org.pbamo.internal.subsolver.SubSolver"))
            .toList();
    assertTrue(subSolvers.size() > 5);
    for (JavaClass subSolver : subSolvers) {
      assertEquals(
          List.of(),
          subSolver.getDirectDependenciesFromSelf().stream()
              .filter(use -> subSolvers.contains(use.getTargetClass()))
              .toList());
    }
  }
}
