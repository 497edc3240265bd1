package org.aggopt.cli.internal.command;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.aggopt.api.input.InputException;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.cli.internal.console.Console;
import org.aggopt.cli.internal.console.ExitStatus;
import org.aggopt.cli.internal.console.Warnings;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.cli.internal.plugins.PluginsModule;
import org.aggopt.cli.internal.report.Page;
import org.aggopt.cli.internal.run.Arguments;
import org.aggopt.io.Json;

/** Runs a command line. Whatever goes wrong becomes a message and an exit status. */
public final class Cli {
  private Cli() {}

  /**
   * Loads on another core the libraries that the main thread will need next.
   *
   * @param computes whether the command is likely to need the kernels, and to write a report
   */
  public static void preload(boolean computes) {
    Thread loader =
        new Thread(
            () -> {
              injector(new BackendsModule());
              Json.write(List.of(0.5));
              if (computes) {
                Kernels.isVectorised();
                new Page("", "", Page.Tone.PLAIN).section("");
              }
            },
            "aggopt-preload");
    loader.setDaemon(true);
    loader.start();
  }

  /** Two threads that initialised Guice's classes at once could deadlock. */
  private static synchronized Injector injector(AbstractModule... modules) {
    return Guice.createInjector(modules);
  }

  /** {@return the {@link ExitStatus}} */
  public static int run(Host host, String... args) {
    return run(host, Plugins::find, args);
  }

  static int run(
      Host host, BiFunction<List<String>, Consumer<String>, Plugins> finder, String... args) {
    // Which options there are depends on the plugins, so those of every command are read first.
    Arguments common = Invocation.common(args);
    Console console =
        new Console(
            host.out(),
            host.err(),
            host.columns(),
            new Console.Verbosity(
                common.get(CommonOptions.JSON),
                common.get(CommonOptions.QUIET),
                common.get(CommonOptions.DEBUG)));
    Warnings warnings = new Warnings(console);
    List<String> places = new ArrayList<>(host.pluginPlaces());
    for (String place : common.effective(CommonOptions.PLUGINS)) {
      if (!new File(place).exists()) {
        String message = "--plugins " + place + " does not exist; give a folder of jars, or a jar";
        console.error(message, new InputException(message));
        return ExitStatus.BAD_INPUT;
      }
      places.add(place);
    }
    Plugins plugins = finder.apply(places, warnings);
    try {
      Injector injector =
          injector(
              new HostModule(host, console, warnings),
              new PluginsModule(plugins),
              new BackendsModule(),
              new CommandsModule());
      int status = Invocation.run(injector.getInstance(RootCommand.class), console, args);
      console.requireOutput();
      return status;
    } catch (RuntimeException | Error fault) {
      host.out().flush();
      return Errors.report(fault, plugins, console);
    }
  }
}
