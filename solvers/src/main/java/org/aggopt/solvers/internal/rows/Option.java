package org.aggopt.solvers.internal.rows;

/** A decision, with what it puts on the {@link Rows} and what it costs. */
public record Option<D>(D decision, Column column) {}
