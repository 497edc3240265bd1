package org.aggopt.api.input;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.aggopt.api.linalg.Matrix;

/** Named columns of equal length. The host implements it. */
public interface Table {
  /** Where the names of a table's columns come from. More may be added. */
  enum Naming {
    /** The file names them. */
    HEADER,
    /** The file has no names, so V1, V2 and so on count its columns. */
    POSITION,
    /**
     * LIBSVM: {@code label}, then V<i>k</i> for the index <i>k</i>. There is a V0 among the columns
     * if the file uses that index, and {@link Table#find} gives zeros for one that it never uses.
     */
    INDEX
  }

  /** {@return the file's name, for messages} */
  String source();

  /**
   * Names the file that a row came from, which for a folder or a pattern is one of its parts.
   *
   * @param row from 0
   * @return the file in which {@link #line} counts
   */
  default String source(int row) {
    return source();
  }

  /** {@return where the names of the columns come from} */
  default Naming naming() {
    return Naming.HEADER;
  }

  /** {@return the number of data rows} */
  int rows();

  /** {@return the columns in the file's order, without a column of row names} */
  List<Column> columns();

  /**
   * Looks for a column, exactly or else ignoring case, blanks, hyphens and underscores.
   *
   * @param name its header
   * @return the column, if there is one
   */
  Optional<Column> find(String name);

  /**
   * Gives a column that must be there.
   *
   * @param name its header, matched as in {@link #find}
   * @return the column
   * @throws InputException that lists the columns, if there is none
   */
  Column column(String name);

  /**
   * Locates a row.
   *
   * @param row from 0
   * @return its line in the file, from 1
   */
  long line(int row);

  /**
   * Views numeric columns as a matrix, sharing their storage where it can.
   *
   * @param columns numeric columns of this table
   * @return the matrix, sparse if the format is, with NaN for missing cells
   */
  Matrix matrix(List<Column> columns);

  /**
   * Reads columns as times. They share one date order, and one is not guessed: if it is ambiguous,
   * the {@link InputException} names the option that settles it.
   *
   * @param columns for each time wanted, its one column, or its date column and its time column
   * @param zone the zone of times that have no offset, if known
   * @return the times, in the order asked for
   */
  List<Times> times(List<List<Column>> columns, Optional<ZoneId> zone);
}
