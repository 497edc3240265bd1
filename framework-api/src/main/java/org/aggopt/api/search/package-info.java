/**
 * Parts for a domain's own searches: iterated local search, a quadratic in a box, and shortlists.
 */
@NullMarked
package org.aggopt.api.search;

import org.jspecify.annotations.NullMarked;
