package org.aggopt.spark.internal.load;

import java.io.Serializable;
import java.util.Set;
import java.util.function.Consumer;
import org.aggopt.api.input.InputException;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Share;
import org.aggopt.api.problem.Problem;
import org.aggopt.cli.internal.backend.InstanceLoader;
import org.aggopt.cli.internal.backend.InstanceLoader.Loaded;
import org.aggopt.solvers.internal.engine.Layout;

/**
 * All that an executor needs to load a part.
 *
 * @param identity what the driver loaded
 * @param layout it follows from the problem, so the sums and the draws never depend on the cluster
 * @param divisible whether the domain can hold only a share of its agents
 */
public record Setup(Recipe recipe, Identity identity, Layout layout, int parts, boolean divisible)
    implements Serializable {

  /** What is cheap to compare of two instances that must be the same. */
  public record Identity(int agents, int dimension, Set<String> inputHashes)
      implements Serializable {
    public static Identity of(Loaded<?> loaded) {
      Problem<?> problem = loaded.instance().problem();
      return new Identity(
          problem.agents(), problem.dimension(), Set.copyOf(loaded.fingerprints().values()));
    }

    /** A process that holds a share need not read every file. */
    boolean covers(Identity other) {
      return agents == other.agents
          && dimension == other.dimension
          && inputHashes.containsAll(other.inputHashes);
    }
  }

  /** The first shard of a part; one past the last part, the number of shards. */
  public int firstShard(int part) {
    return (int) ((long) layout.shards() * part / parts);
  }

  public Share share(int part) {
    return new Share(layout.start(firstShard(part)), layout.start(firstShard(part + 1)));
  }

  /** Loads the instance as the driver did, or refuses it. */
  public Instance<?> load(InstanceLoader opened, Share share, Consumer<String> warnings) {
    Loaded<?> loaded;
    try {
      loaded =
          recipe.load(
              opened,
              share,
              warnings,
              unknown -> {
                throw ReplayedParts.differs();
              });
    } catch (InputException refusal) {
      throw new InputException("on an executor, " + refusal.getMessage(), refusal);
    }
    if (!identity.covers(Identity.of(loaded))) {
      throw ReplayedParts.differs();
    }
    return loaded.instance();
  }
}
