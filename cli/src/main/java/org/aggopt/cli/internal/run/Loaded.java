package org.aggopt.cli.internal.run;

import java.util.Map;
import org.aggopt.api.plugin.Instance;

/**
 * An instance as its domain made it.
 *
 * @param <D> one agent's decision
 * @param instance the instance
 * @param fingerprints the hash of each file that was read, by its path as given
 */
public record Loaded<D>(Instance<D> instance, Map<String, String> fingerprints) {}
