/**
 * Shows results to people: {@code report.html}, one file that opens offline, and the theory of a
 * problem as JSON and as text. Not part of the API.
 */
@NullMarked
package org.aggopt.cli.internal.report;

import org.jspecify.annotations.NullMarked;
