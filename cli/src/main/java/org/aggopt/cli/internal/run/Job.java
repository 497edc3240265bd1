package org.aggopt.cli.internal.run;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.aggopt.api.output.Document;
import org.aggopt.api.plugin.Domain;
import org.aggopt.cli.internal.plugins.Provided;
import org.aggopt.solvers.Settings;

/**
 * What was asked for, and how long it took.
 *
 * @param domain the domain, with its jar
 * @param arguments every option that was given
 * @param settings how it was solved
 * @param fingerprints the hash of each input file, by its path as given
 * @param readings how each input was read
 * @param read the time to load the instance
 * @param solve the time to tune and solve
 */
public record Job(
    Provided<Domain> domain,
    Arguments arguments,
    Settings settings,
    Map<String, String> fingerprints,
    List<Document> readings,
    Duration read,
    Duration solve) {}
