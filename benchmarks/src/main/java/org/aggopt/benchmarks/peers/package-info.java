/** Other solvers, each as a program that solves one model, so that it can be timed and stopped. */
@NullMarked
package org.aggopt.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
