package org.aggopt.commitment.internal.read;

import java.nio.file.Path;
import org.aggopt.api.input.Conversion;

/**
 * A file of power over the periods.
 *
 * @param path where it is
 * @param conversion takes its numbers to MW
 */
public record PeriodFile(Path path, Conversion conversion) {}
