package org.aggopt.io;

import org.aggopt.api.input.NamedMatrix;

/** What a file holds, ready to be seen as its {@link Reading} asked. */
interface Content {
  FileTable table();

  NamedMatrix matrix();
}
