package org.aggopt.spark.internal.driver;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.aggopt.api.plugin.Share;
import org.aggopt.cli.internal.backend.BackendProvider;
import org.aggopt.cli.internal.backend.InstanceLoader;
import org.aggopt.cli.internal.backend.InstanceLoader.Loaded;
import org.aggopt.spark.internal.cluster.Cluster;
import org.aggopt.spark.internal.cluster.Configuration;
import org.aggopt.spark.internal.cluster.Master;
import org.aggopt.spark.internal.load.DriverFiles;
import org.aggopt.spark.internal.load.DriverParts;
import org.aggopt.spark.internal.load.Recipe;
import org.aggopt.spark.internal.load.ShippedFiles;
import org.aggopt.spark.internal.storage.SparkSettings;
import org.jspecify.annotations.Nullable;

/**
 * The driver's load of an instance, of whose agents it holds none if the domain allows that. Spark
 * starts only when a survey or the solve needs it, so that most bad input is refused at once.
 */
final class Launch {
  private final BackendProvider.Context context;
  private final Master master;
  private final DriverFiles files;
  private final int partRows = SparkSettings.partRows();
  private final List<Serializable> answers = new ArrayList<>();
  private boolean isShared;
  private @Nullable Cluster cluster;

  Launch(BackendProvider.Context context, Master master) {
    this.context = context;
    this.master = master;
    files =
        new DriverFiles(
            context.loader().argumentTexts(), () -> Configuration.prepareJvm(context.debug()));
  }

  Loaded<?> load() {
    InstanceLoader.Place place =
        new InstanceLoader.Place(
            agents -> {
              isShared = true;
              return new Share(0, 0);
            },
            files,
            inputs ->
                new DriverParts(
                    inputs,
                    partRows,
                    answers,
                    (earlier, parts) ->
                        cluster().survey(recipe(earlier), parts, context.warnings())));
    return context.loader().load(context.workers(), context.warnings(), place);
  }

  /** Loads all agents here. */
  Loaded<?> loadWhole() {
    InstanceLoader.Place place =
        new InstanceLoader.Place(agents -> new Share(0, agents), files, null);
    return context.loader().load(context.workers(), context.warnings(), place);
  }

  /** Whether the domain holds only a share of the agents in each process. */
  boolean isShared() {
    return isShared;
  }

  Master master() {
    return master;
  }

  /** How executors repeat the load. */
  Recipe recipe() {
    return recipe(List.copyOf(answers));
  }

  private Recipe recipe(List<Serializable> earlier) {
    ShippedFiles shipped = cluster().ship(context.loader().pluginLocations(), files.listings());
    return new Recipe(context.loader().portable(), shipped, earlier, partRows);
  }

  Cluster cluster() {
    if (cluster == null) {
      cluster = Cluster.start(master, context.debug());
    }
    return cluster;
  }

  void close() {
    if (cluster != null) {
      cluster.close();
    }
  }
}
