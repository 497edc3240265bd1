package org.aggopt.cli.internal.run;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.plugin.Domain;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.plugin.Option;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.plugin.Share;
import org.aggopt.api.problem.Workers;
import org.aggopt.cli.internal.plugins.Plugins;
import org.aggopt.io.FileInputs;

/**
 * All that it takes to load an instance, as plain strings, so that another process can repeat it.
 *
 * @param domain the domain's name
 * @param arguments the options given; those of the domain and of the reader count
 * @param seed the run's seed
 */
public record InstanceSpec(String domain, Arguments arguments, long seed) implements Serializable {
  /** {@return the instance, with all its agents} */
  public Loaded<?> load(Plugins plugins, Workers workers, Consumer<String> warnings) {
    return load(plugins, workers, warnings, agents -> new Share(0, agents), inputs -> inputs);
  }

  /** {@return the instance, which need hold only a share of its agents, and may read copies} */
  public Loaded<?> load(
      Plugins plugins,
      Workers workers,
      Consumer<String> warnings,
      IntFunction<Share> share,
      UnaryOperator<Inputs> redirect) {
    Domain provider = plugins.domain(domain).provider();
    FileInputs inputs = arguments.inputs(workers, warnings);
    Request.Builder request =
        Request.builder(redirect.apply(inputs))
            .seed(seed)
            .workers(workers)
            .warnings(warnings)
            .extensions(plugins::extensions)
            .share(share);
    arguments
        .only(provider.options())
        .texts()
        .forEach((name, values) -> values.forEach(value -> request.argument(name, value)));
    Instance<?> instance = provider.load(request.build());
    return new Loaded<>(instance, inputs.fingerprints());
  }

  /**
   * Names the instance for a checkpoint. A file counts by its content, so it may move, and a
   * default counts as if it had been typed.
   */
  public String key(Domain provider, Map<String, String> fingerprints) {
    StringBuilder key = new StringBuilder(domain);
    List<Option<?>> options = new ArrayList<>(provider.options());
    options.addAll(FileInputs.options());
    options.sort(Comparator.comparing(Option::name));
    for (Option<?> option : options) {
      List<String> values = arguments.effective(option);
      if (!values.equals(option.defaultText().stream().toList())) {
        for (String value : values) {
          String hash =
              option.parse(value) instanceof Path file ? fingerprints.get(file.toString()) : null;
          key.append(' ').append(option).append('=').append(hash == null ? value : hash);
        }
      }
    }
    // Files may also be named inside a value, or by another file.
    fingerprints.values().stream()
        .distinct()
        .sorted()
        .forEach(hash -> key.append(' ').append(hash));
    return key.toString();
  }
}
