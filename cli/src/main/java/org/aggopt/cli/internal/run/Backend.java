package org.aggopt.cli.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.output.AgentTable;
import org.aggopt.api.output.Tally;
import org.aggopt.api.plugin.Instance;
import org.aggopt.api.result.Result;
import org.aggopt.solvers.PluginException;
import org.aggopt.solvers.Settings;
import org.jspecify.annotations.Nullable;

/**
 * An instance whose agents live somewhere. All that touches every agent goes through here; the rest
 * of the command line sees only sums.
 *
 * @param <D> one agent's decision
 */
public interface Backend<D> extends AutoCloseable {
  /** {@return the instance in this process, tuned once {@link #solve} was called} */
  Instance<D> instance();

  /** {@return the hash of each input file, by its path as given} */
  Map<String, String> fingerprints();

  /** Makes the solve start from the output folder of an earlier run. */
  void warmStart(Path folder, Inputs inputs);

  /** Tunes and solves. A plugin's fault throws {@link PluginException}. */
  Result<D> solve(Settings settings);

  /** Writes one of the instance's tables, header included, to a new file. */
  void write(AgentTable<D> table, Result<D> result, Path file) throws IOException;

  /** {@return the totals over all agents that the instance's report needs} */
  Tally tally(Result<D> result);

  /** {@return the {@code theory} field of {@code result.json}} */
  Map<String, @Nullable Object> theory(Result<D> result);

  /** Lets go of the agents. */
  @Override
  default void close() {}
}
