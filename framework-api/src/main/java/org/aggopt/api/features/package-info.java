/**
 * Turns a user's table into the features of a statistical model. A {@link
 * org.aggopt.api.features.Dataset} is read for training; its {@link
 * org.aggopt.api.features.Encoding} is saved with the model and applied to new tables.
 */
@NullMarked
package org.aggopt.api.features;

import org.jspecify.annotations.NullMarked;
