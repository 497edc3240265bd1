package org.aggopt.cli.internal.output;

import java.util.List;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Result;
import org.aggopt.cli.internal.run.Job;

/**
 * All that is known of a finished solve.
 *
 * @param job what was asked for
 * @param problem what was solved
 * @param result the answer
 * @param findings what the domain says of it
 * @param warnings from reading, solving and reporting
 */
public record Run(
    Job job, Problem<?> problem, Result<?> result, Findings findings, List<String> warnings) {}
