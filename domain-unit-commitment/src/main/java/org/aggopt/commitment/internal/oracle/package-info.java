/**
 * One thermal unit's most profitable schedule at given prices, exactly. It is a shortest path over
 * the unit's spells on and off, where a spell on costs what its best dispatch under the ramps does
 * (Frangioni and Gentile, 2006). {@code UnitOracle} is the way in, and its costs are net of what
 * the prices pay. {@code UnitModel} states the same schedules as a linear model, and {@code
 * NearestSchedule} makes any wish feasible.
 */
@NullMarked
package org.aggopt.commitment.internal.oracle;

import org.jspecify.annotations.NullMarked;
