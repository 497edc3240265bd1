/** The one model of a store of energy, which batteries and vehicles share, and its responses. */
@NullMarked
package org.aggopt.control.internal.storage;

import org.jspecify.annotations.NullMarked;
