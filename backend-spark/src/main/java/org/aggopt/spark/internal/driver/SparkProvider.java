package org.aggopt.spark.internal.driver;

import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Trials;
import org.aggopt.cli.internal.backend.Backend;
import org.aggopt.cli.internal.backend.BackendProvider;
import org.aggopt.cli.internal.backend.InstanceLoader.Loaded;
import org.aggopt.solvers.internal.run.Compatibility;
import org.aggopt.spark.internal.cluster.Master;
import org.aggopt.spark.internal.load.DriverFiles;

/** What {@code --backend spark} opens. */
public final class SparkProvider implements BackendProvider {
  @Override
  public Backend<?> open(Context context) {
    Launch launch = new Launch(context, Master.of(context.master(), context.settings().threads()));
    try {
      Loaded<?> loaded = launch.load();
      refuseWhatCannotBeDistributed(loaded.instance(), context);
      if (loaded.fingerprints().containsKey("-")) {
        throw DriverFiles.readOnce("-");
      }
      return new SparkBackend<>(context, loaded, launch);
    } catch (RuntimeException | Error failure) {
      launch.close();
      throw failure;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static void refuseWhatCannotBeDistributed(Instance<?> instance, Context context) {
    String domain = context.loader().domain();
    if (instance.problem().codec().isEmpty()) {
      throw new InputException(
          "--backend spark needs a codec for the decisions, which the domain "
              + domain
              + " does not give; use --backend local, or add one with Problem.Builder.codec");
    }
    Compatibility.check(instance.problem(), context.settings(), false);
    InputException tuning =
        new InputException(
            "with these options, "
                + domain
                + " settles its problem by trial solves, which --backend spark does not run; state"
                + " what is left open (see aggopt solve "
                + domain
                + " --help), or use --backend local");
    Trials refusing =
        Proxies.of(
            Trials.class,
            (method, arguments) -> {
              throw tuning;
            });
    if (instance.tune(refusing) != instance) {
      throw tuning;
    }
  }
}
