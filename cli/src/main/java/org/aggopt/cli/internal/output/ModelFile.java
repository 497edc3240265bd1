package org.aggopt.cli.internal.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.aggopt.api.input.InputException;
import org.aggopt.api.output.Document;
import org.aggopt.io.Json;

/**
 * {@code model.json}: a domain's model, with the name of the domain that can apply it.
 *
 * @param domain the domain's name
 * @param model its own fields, which it versions
 */
public record ModelFile(String domain, Document model) {
  static final String NAME = "model.json";
  private static final String DOMAIN = "domain";

  /** {@return the model in a file, or in the {@code model.json} of a folder} */
  public static ModelFile read(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve(NAME) : path;
    if (!Files.exists(file)) {
      throw new InputException(file + " does not exist; give the model.json that a solve wrote");
    }
    Document model = Json.read(file);
    if (!(model.fields().get(DOMAIN) instanceof String domain) || model.has("oracleCalls")) {
      throw new InputException(file + " is no model; give the model.json that a solve wrote");
    }
    return new ModelFile(domain, model);
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(DOMAIN, domain);
    model.fields().forEach(fields::putIfAbsent);
    return fields;
  }
}
