/** What the domains' tests share. It is no part of the API, and no release holds it. */
@NullMarked
package org.aggopt.testing;

import org.jspecify.annotations.NullMarked;
