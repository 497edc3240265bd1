package org.aggopt.miqp;

import com.google.auto.service.AutoService;
import java.util.List;
import org.aggopt.api.plugin.Domain;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;
import org.aggopt.miqp.internal.choice.ChoiceLoader;

/** The {@code choice} domain: each agent picks one line of its menu. */
@AutoService(Domain.class)
public final class ChoiceDomain implements Domain {
  /** Makes the provider, as {@link java.util.ServiceLoader} does. */
  public ChoiceDomain() {}

  @Override
  public String name() {
    return "choice";
  }

  @Override
  public String description() {
    return "Each agent picks from its menu: min mean cost + |mean - target|^2, within limits.";
  }

  @Override
  public List<Option<?>> options() {
    return ChoiceLoader.OPTIONS;
  }

  @Override
  public Instance<Integer> load(Request request) {
    return ChoiceLoader.load(request);
  }
}
