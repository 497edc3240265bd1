package org.aggopt.cli.internal.plugins;

import java.nio.file.Path;

/**
 * Something that a plugin adds.
 *
 * @param <T> its service interface
 * @param name its name on the command line
 * @param provider the object
 * @param jar where its class comes from
 */
public record Provided<T>(String name, T provider, Path jar) {}
