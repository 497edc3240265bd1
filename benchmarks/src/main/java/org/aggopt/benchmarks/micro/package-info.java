/** The JMH benchmarks. {@code benchmarks/run} gives their timing options and their inputs. */
@NullMarked
package org.aggopt.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
