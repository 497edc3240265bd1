/** What the searches of both domains share: budgets of work, groups and Gram matrices. */
@NullMarked
package org.aggopt.miqp.internal.search;

import org.jspecify.annotations.NullMarked;
