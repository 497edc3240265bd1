package org.aggopt.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows between the modules. */
class ModulesTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.aggopt");

  @ParameterizedTest
  @CsvSource({
    "api, ''",
    "solvers, org.ejml",
    "miqp, org.ejml",
    "sparse, org.ejml",
    "neural, org.ejml",
    "control, org.hipparchus"
  })
  void aModuleUsesOnlyTheApiAndItsLibrary(String module, String library) {
    String own = "org.aggopt." + module + "..";
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            own,
            library.isEmpty() ? own : library + "..",
            "org.aggopt.api..",
            "java..",
            "jdk.incubator.vector",
            "org.jspecify..",
            "com.google.auto.service")
        .check(CLASSES);
  }

  @Test
  void theReadersKnowOnlyTheApi() {
    noClasses()
        .that()
        .resideInAPackage("org.aggopt.io..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.aggopt.solvers..", "org.aggopt.cli..")
        .check(CLASSES);
  }

  @Test
  void theHostKnowsNoDomain() {
    noClasses()
        .that()
        .resideInAnyPackage("org.aggopt.cli..", "org.aggopt.io..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.aggopt.miqp..",
            "org.aggopt.sparse..",
            "org.aggopt.neural..",
            "org.aggopt.control..")
        .check(CLASSES);
  }
}
