/** The social cost f, a smooth convex function of the aggregate, and the stock ones. */
@NullMarked
package org.aggopt.api.cost;

import org.jspecify.annotations.NullMarked;
