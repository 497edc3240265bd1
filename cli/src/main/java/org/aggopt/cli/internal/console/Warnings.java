package org.aggopt.cli.internal.console;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Prints each warning once, as it comes, and keeps them for the result. */
public final class Warnings implements Consumer<String> {
  private final Console console;
  private final Set<String> seen = new LinkedHashSet<>();

  /** Prints to a console. */
  public Warnings(Console console) {
    this.console = console;
  }

  @Override
  public synchronized void accept(String message) {
    if (seen.add(message)) {
      console.warn(message);
    }
  }

  /** {@return those so far, in order} */
  public synchronized List<String> all() {
    return List.copyOf(seen);
  }
}
