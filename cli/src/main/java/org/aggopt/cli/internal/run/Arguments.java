package org.aggopt.cli.internal.run;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.problem.Workers;
import org.aggopt.io.FileInputs;

/**
 * The options that were given, as typed.
 *
 * @param texts the values of each, by its name without the hyphens; "true" for a flag
 */
public record Arguments(Map<String, List<String>> texts) implements Serializable {
  /** Copies the map, in its order. */
  public Arguments {
    Map<String, List<String>> copy = new LinkedHashMap<>();
    texts.forEach((name, values) -> copy.put(name, List.copyOf(values)));
    texts = Collections.unmodifiableMap(copy);
  }

  /** {@return whether an option was given} */
  public boolean has(Option<?> option) {
    return texts.containsKey(option.name());
  }

  /** {@return the values typed for an option, or else its default} */
  public List<String> effective(Option<?> option) {
    return texts.getOrDefault(option.name(), option.defaultText().stream().toList());
  }

  /** {@return the value given, or else the default} */
  public <T> Optional<T> find(Option<T> option) {
    return effective(option).stream().findFirst().map(option::parse);
  }

  /** {@return the value of an option that must have one} */
  public <T> T get(Option<T> option) {
    return find(option)
        .orElseThrow(
            () ->
                new InputException(
                    option + " " + option.label() + " is needed. " + option.description()));
  }

  /** {@return those that are among some options, in the options' order} */
  public Arguments only(List<Option<?>> options) {
    Map<String, List<String>> kept = new LinkedHashMap<>();
    for (Option<?> option : options) {
      if (has(option)) {
        kept.put(option.name(), effective(option));
      }
    }
    return new Arguments(kept);
  }

  /** {@return a reader of files that follows the reader options among these} */
  public FileInputs inputs(Workers workers, Consumer<String> warnings) {
    Map<String, String> readerOptions = new HashMap<>();
    only(FileInputs.options())
        .texts()
        .forEach((name, values) -> readerOptions.put(name, String.join("\n", values)));
    return new FileInputs(readerOptions, workers, warnings);
  }
}
