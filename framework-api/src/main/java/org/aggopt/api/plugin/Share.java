package org.aggopt.api.plugin;

/**
 * The consecutive agents that this process will be asked about.
 *
 * @param from the first
 * @param to the one after the last; equal to {@code from} at a cluster's driver, which holds none
 */
public record Share(int from, int to) {}
