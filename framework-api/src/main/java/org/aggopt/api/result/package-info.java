/** What a solve returns: decisions, a bound with what it rests on, and the reason for stopping. */
@NullMarked
package org.aggopt.api.result;

import org.jspecify.annotations.NullMarked;
