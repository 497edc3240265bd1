package org.aggopt.api.plugin;

import java.util.List;
import java.util.Optional;
import org.aggopt.api.input.InputException;

/** A family of problems that users solve by name. Constructing one must be cheap. */
public interface Domain {
  /** {@return the name on the command line, in lower case with hyphens} */
  String name();

  /** {@return one line for {@code --help}} */
  String description();

  /** {@return the options that {@link #load} reads} */
  List<Option<?>> options();

  /**
   * Reads or generates an instance. The same request must give the same instance.
   *
   * @param request the user's arguments, and the reader of their files
   * @return the instance
   * @throws InputException if the user must correct something
   */
  Instance<?> load(Request request);

  /** {@return what applies this domain's {@code model.json}, if it writes one} */
  default Optional<Predictor> predictor() {
    return Optional.empty();
  }
}
