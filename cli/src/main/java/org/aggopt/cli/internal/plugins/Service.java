package org.aggopt.cli.internal.plugins;

import java.util.List;
import java.util.function.Function;
import org.aggopt.api.device.DeviceType;
import org.aggopt.api.plugin.Domain;
import org.aggopt.api.plugin.Solver;

/**
 * A kind of thing that plugins add.
 *
 * @param <T> its interface
 * @param type the interface's class
 * @param noun what messages call it
 * @param usage how one is chosen, with %s for its name
 * @param namer gives a provider's name
 */
public record Service<T>(Class<T> type, String noun, String usage, Function<T, String> namer) {
  /** Families of problems. */
  public static final Service<Domain> DOMAIN =
      new Service<>(Domain.class, "domain", "solve %s", Domain::name);

  /** Algorithms. */
  public static final Service<Solver> SOLVER =
      new Service<>(Solver.class, "solver", "--solver %s", Solver::name);

  /** Kinds of device for optimal control. */
  public static final Service<DeviceType> DEVICE =
      new Service<>(DeviceType.class, "device", "--device %s=FILE", DeviceType::name);

  /** Every kind. */
  public static final List<Service<?>> ALL = List.of(DOMAIN, SOLVER, DEVICE);

  /** {@return the file in which a jar lists its providers} */
  String listing() {
    return "META-INF/services/" + type.getName();
  }
}
