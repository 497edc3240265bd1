/**
 * What the searches of the built-in domains share: iterated local search, a quadratic in a box, and
 * shortlists. None of it is promised to programs.
 */
@NullMarked
package org.aggopt.api.internal.search;

import org.jspecify.annotations.NullMarked;
