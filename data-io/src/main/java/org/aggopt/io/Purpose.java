package org.aggopt.io;

/** What a file is read as. */
enum Purpose {
  TABLE,
  MATRIX,
  /** A matrix whose columns are the file's rows. */
  TRANSPOSED,
  VECTOR
}
