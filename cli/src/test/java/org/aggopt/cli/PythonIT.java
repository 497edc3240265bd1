package org.aggopt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.aggopt.testing.Outcome;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Runs the Python package's tests on the packaged program, but for those marked slow. */
@Execution(ExecutionMode.CONCURRENT)
class PythonIT {
  @Test
  void thePackagePassesItsTests(@TempDir Path work) throws Exception {
    String named = System.getenv("PYTHON");
    List<String> python = List.of(Objects.requireNonNullElse(named, "python3"), "-B");
    if (named == null && !hasTheLibraries(python, work)) {
      String reason =
          "The Python package is NOT tested: that needs python3 with pytest, pandas and"
              + " scikit-learn, or the variable PYTHON set to such a Python.";
      System.err.println(reason);
      abort(reason);
    }
    ProcessBuilder pytest =
        Program.command(
            work,
            python,
            List.of("-m", "pytest", "-q", "-m", "not slow"),
            Program.ROOT.resolve("python"));
    pytest.environment().put("AGGOPT_HOME", Program.HOME.toString());
    pytest.environment().put("JAVA_OPTS", Program.SHORT_LIVED);

    Outcome run = Program.run(pytest);

    System.out.print(run.out());
    assertThat(run.status()).as("pytest's status, after:%n%s", run.err()).isZero();
  }

  private static boolean hasTheLibraries(List<String> python, Path work)
      throws InterruptedException {
    try {
      List<String> imports = List.of("-c", "import pandas, pytest, sklearn");
      return Program.run(Program.command(work, python, imports)).status() == 0;
    } catch (IOException noPython) {
      return false;
    }
  }
}
