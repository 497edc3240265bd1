package org.aggopt.io;

import java.util.List;
import java.util.function.Consumer;
import org.aggopt.api.input.InputException;
import org.aggopt.api.problem.Workers;
import org.aggopt.io.internal.Messages;

/**
 * One reading of one file: what is asked, and where remarks go.
 *
 * @param name the file, for messages
 * @param textColumns the columns that keep their spelling
 */
record Reading(
    String name,
    Purpose purpose,
    List<String> textColumns,
    Hints hints,
    Workers workers,
    Consumer<String> warnings) {
  InputException error(String problem) {
    return new InputException(name + ": " + problem);
  }

  InputException error(long line, String problem) {
    return new InputException(name + ", line " + line + ": " + problem);
  }

  InputException error(long line, String column, String problem) {
    return new InputException(
        name + ", line " + line + ", column " + Messages.shorten(column) + ": " + problem);
  }

  void warn(String remark) {
    warnings.accept(name + ": " + remark);
  }

  void warn(long line, String remark) {
    warnings.accept(name + ", line " + line + ": " + remark);
  }
}
