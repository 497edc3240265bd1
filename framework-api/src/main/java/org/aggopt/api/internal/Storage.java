package org.aggopt.api.internal;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;

/** Files that are not on this machine's disk, such as a cluster's. A backend implements it. */
public interface Storage {
  /**
   * Finds the files that a path stands for.
   *
   * @param path a file, a folder or a pattern
   * @return the file itself, or all the files at any depth in what the path names, in any order
   * @throws IOException if they cannot be listed
   */
  List<String> list(String path) throws IOException;

  /**
   * Opens a file for reading.
   *
   * @param file as {@link #list} named it
   * @return its bytes; the caller closes them
   * @throws IOException if it cannot be opened
   */
  SeekableByteChannel open(String file) throws IOException;
}
