/** What the host's own modules share. Not part of the API: it may change in any release. */
@NullMarked
package org.aggopt.api.internal;

import org.jspecify.annotations.NullMarked;
