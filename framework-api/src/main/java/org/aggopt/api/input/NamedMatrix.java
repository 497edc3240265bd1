package org.aggopt.api.input;

import java.util.List;
import org.aggopt.api.linalg.Matrix;

/**
 * A matrix with the names that its file gave.
 *
 * @param matrix the numbers
 * @param columnNames one per column, or none if the file had none
 */
public record NamedMatrix(Matrix matrix, List<String> columnNames) {}
