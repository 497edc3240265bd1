/** Users' files as a domain sees them: tables, matrices and times, whatever format they came in. */
@NullMarked
package org.aggopt.api.input;

import org.jspecify.annotations.NullMarked;
