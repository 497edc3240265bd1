/** What a site pays for its load: a tariff as a sum of charges, and the bill that it makes. */
@NullMarked
package org.aggopt.control.internal.bill;

import org.jspecify.annotations.NullMarked;
