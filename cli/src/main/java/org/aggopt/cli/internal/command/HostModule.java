package org.aggopt.cli.internal.command;

import com.google.inject.AbstractModule;
import org.aggopt.cli.internal.console.Console;
import org.aggopt.cli.internal.console.Warnings;

/** Binds what a command line runs in, and talks through. */
final class HostModule extends AbstractModule {
  private final Host host;
  private final Console console;
  private final Warnings warnings;

  HostModule(Host host, Console console, Warnings warnings) {
    this.host = host;
    this.console = console;
    this.warnings = warnings;
  }

  @Override
  protected void configure() {
    bind(Host.class).toInstance(host);
    bind(Console.class).toInstance(console);
    bind(Warnings.class).toInstance(warnings);
  }
}
