/**
 * What a domain hands back, as data: table rows, figures, charts and models. The host writes them.
 */
@NullMarked
package org.aggopt.api.output;

import org.jspecify.annotations.NullMarked;
