/**
 * Runs the loop of replanning over past stays, and sets what it would have paid beside hindsight.
 */
@NullMarked
package org.aggopt.control.internal.backtest;

import org.jspecify.annotations.NullMarked;
