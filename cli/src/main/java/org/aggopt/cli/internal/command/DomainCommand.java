package org.aggopt.cli.internal.command;

import java.util.List;
import org.aggopt.api.plugin.Domain;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.cli.internal.plugins.Provided;
import org.aggopt.cli.internal.plugins.Service;
import org.aggopt.cli.internal.run.Arguments;
import org.aggopt.cli.internal.run.InstanceSpec;
import org.aggopt.io.FileInputs;

/** A command that has each domain as a subcommand, with that domain's options. */
abstract class DomainCommand implements Command {
  private final Plugins plugins;

  DomainCommand(Plugins plugins) {
    this.plugins = plugins;
  }

  /** Runs it on the instance that the arguments describe. */
  abstract int run(InstanceSpec spec);

  final Plugins plugins() {
    return plugins;
  }

  @Override
  public final String subcommandNoun() {
    return "domain";
  }

  @Override
  public final List<Command> subcommands() {
    return plugins.all(Service.DOMAIN).stream().<Command>map(OnDomain::new).toList();
  }

  private final class OnDomain implements Command {
    private final Provided<Domain> domain;

    OnDomain(Provided<Domain> domain) {
      this.domain = domain;
    }

    @Override
    public String name() {
      return domain.name();
    }

    @Override
    public String description() {
      return domain.provider().description();
    }

    @Override
    public List<Section> sections() {
      return List.of(
          new Section("Options of " + name(), domain.provider().options()),
          new Section("Reading files", FileInputs.options()));
    }

    @Override
    public int run(Arguments arguments) {
      return DomainCommand.this.run(
          new InstanceSpec(name(), arguments, arguments.get(CommonOptions.SEED)));
    }
  }
}
