package org.aggopt.api.input;

import java.io.Serializable;

/**
 * A run of a table's rows, which another process can read without the rest. {@code Parts.split}
 * makes it, and it serves only the same version of aggopt. The host implements it.
 */
public interface TablePart extends Serializable {
  /** {@return at most how many rows it has; comments and a footer are counted, but not read} */
  long rows();
}
