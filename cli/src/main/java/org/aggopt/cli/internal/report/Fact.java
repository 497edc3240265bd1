package org.aggopt.cli.internal.report;

/**
 * One line of a table of facts.
 *
 * @param label a few words
 * @param text the figures, with their units
 */
public record Fact(String label, String text) {}
