/**
 * The paper's numerical experiments, run afresh on the {@code miqp} plugin. Not part of the API.
 */
@NullMarked
package org.aggopt.cli.internal.reproduce;

import org.jspecify.annotations.NullMarked;
