/**
 * The unit commitment model of pglib-uc: a case, its generators, their schedules and what these
 * cost. {@code Replay} holds a schedule to the model's constraints, apart from the oracle. Periods
 * count from 0, and costs, ramps and prices are those of one period.
 */
@NullMarked
package org.aggopt.commitment.internal.model;

import org.jspecify.annotations.NullMarked;
