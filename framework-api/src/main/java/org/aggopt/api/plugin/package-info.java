/**
 * The entry points of a plugin jar, found by {@link java.util.ServiceLoader}. Data goes one way: a
 * {@link org.aggopt.api.plugin.Domain} turns a request into an instance, the host solves its
 * problem, and the instance describes the result.
 */
@NullMarked
package org.aggopt.api.plugin;

import org.jspecify.annotations.NullMarked;
