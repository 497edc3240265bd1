package org.aggopt.cli.internal.output;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Document;
import org.aggopt.api.result.Status;
import org.aggopt.cli.internal.folder.OutputFolder;
import org.aggopt.io.Json;

/** The run in an output folder, as its {@code result.json} describes it. */
public final class StoredRun {
  private final Path folder;
  private final Document json;

  private StoredRun(Path folder, Document json) {
    this.folder = folder;
    this.json = json;
  }

  /** {@return the run in a folder} */
  public static StoredRun read(Path folder) {
    return new StoredRun(folder, Json.read(folder.resolve(ResultJson.NAME)));
  }

  /** Whether a folder holds a run that did not end with a broken limit. */
  static boolean keepsLimitsIn(Path folder) {
    try {
      String status = read(folder).json.text("status");
      return !status.equals(Status.INFEASIBLE.label())
          && !status.equals(Status.LIMIT_NOT_MET.label());
    } catch (InputException none) {
      return false;
    }
  }

  /** Copies its files, unless one would replace a file of the user's or an input of the run. */
  public void copyTo(Path out) {
    List<String> names = new ArrayList<>(json.list("files", String.class));
    names.add(ResultJson.NAME);
    for (String name : names) {
      if (!Files.isRegularFile(folder.resolve(name))) {
        throw new InputException(folder.resolve(name) + " is missing; give a whole output folder");
      }
    }
    OutputFolder.requireWritable(out);
    OutputFolder.requireReplaceable(out, names, List.of());
    List<Path> inputs = KeptInputs.of(inputs(), options(), out);
    for (String name : names) {
      if (inputs.stream().anyMatch(input -> OutputFolder.isSame(input, out.resolve(name)))) {
        throw new InputException(
            out.resolve(name) + " is an input of this run; choose another folder with --out");
      }
    }
    try (OutputFolder copy = OutputFolder.open(out, inputs, warning -> {})) {
      for (String name : names) {
        copy.make(
            name,
            file -> {
              try (OutputStream bytes = Files.newOutputStream(file)) {
                Files.copy(folder.resolve(name), bytes);
              }
            });
      }
      copy.commit(RunWriter::isOfASolve);
    }
  }

  private List<String> inputs() {
    return json.document("provenance").list("inputs", Document.class).stream()
        .map(input -> input.text("file"))
        .toList();
  }

  private Map<String, List<String>> options() {
    Map<String, List<String>> options = new HashMap<>();
    json.document("provenance")
        .document("settings")
        .fields()
        .forEach(
            (name, given) ->
                options.put(
                    name,
                    given instanceof List<?> several
                        ? several.stream().map(String::valueOf).toList()
                        : List.of(given.toString())));
    return options;
  }
}
