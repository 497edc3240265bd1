package org.aggopt.spark.internal.load;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.aggopt.api.plugin.Parts;
import org.aggopt.api.plugin.Share;
import org.aggopt.api.problem.Workers;
import org.aggopt.cli.internal.backend.InstanceLoader;

/**
 * All that an executor needs to run the domain's loader as the driver did.
 *
 * @param answers those that the driver's {@link DriverParts} gave, in order
 * @param partRows the most rows in a part
 */
public record Recipe(
    InstanceLoader.Portable loader, ShippedFiles files, List<Serializable> answers, int partRows)
    implements Serializable {

  public InstanceLoader open() {
    return loader.open(files.pluginLocations());
  }

  /** Runs the loader; a survey that has no answer yet goes to the given hands. */
  public InstanceLoader.Loaded<?> load(
      InstanceLoader opened,
      Share share,
      Consumer<String> warnings,
      Consumer<Parts.Surveyor> nextSurvey) {
    return opened.load(
        Workers.of(1),
        warnings,
        new InstanceLoader.Place(
            agents -> share, files, inputs -> new ReplayedParts(answers, partRows, nextSurvey)));
  }
}
