package org.aggopt.spark.internal.executor;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Share;
import org.aggopt.cli.internal.backend.InstanceLoader;
import org.aggopt.spark.internal.load.Setup;
import org.jspecify.annotations.Nullable;

/**
 * Loads an executor's instances: one for each part, or one for all if the domain holds all agents.
 */
final class Instances {
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();
  private @Nullable InstanceLoader loader;
  private @Nullable Instance<?> whole;

  Instance<?> of(Setup setup, int part) {
    return setup.divisible() ? load(setup, setup.share(part)) : whole(setup);
  }

  /** Those that came after loading; the driver has had the others from its own instance. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }

  private synchronized Instance<?> whole(Setup setup) {
    if (whole == null) {
      whole = load(setup, new Share(0, setup.layout().agents()));
    }
    return whole;
  }

  private Instance<?> load(Setup setup, Share share) {
    AtomicBoolean loaded = new AtomicBoolean();
    Instance<?> instance =
        setup.load(
            loader(setup),
            share,
            warning -> {
              if (loaded.get()) {
                warnings.add(warning);
              }
            });
    loaded.set(true);
    return instance;
  }

  private synchronized InstanceLoader loader(Setup setup) {
    if (loader == null) {
      loader = setup.recipe().open();
    }
    return loader;
  }
}
