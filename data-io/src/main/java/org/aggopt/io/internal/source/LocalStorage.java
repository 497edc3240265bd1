package org.aggopt.io.internal.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.aggopt.api.internal.Storage;

/** This machine's files. */
public enum LocalStorage implements Storage {
  INSTANCE;

  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /** A pattern counts as one only if no file has that very name. */
  @Override
  public List<String> list(String path) throws IOException {
    Matcher wildcard = WILDCARD.matcher(path);
    if (Files.isDirectory(Path.of(path))) {
      return walk(Path.of(path), Integer.MAX_VALUE).stream()
          .filter(Files::isRegularFile)
          .map(Path::toString)
          .toList();
    } else if (Files.exists(Path.of(path)) || !wildcard.find()) {
      return List.of(path);
    }
    int slash = path.lastIndexOf('/', wildcard.start()) + 1;
    Path folder = Path.of(path.substring(0, slash));
    String pattern = path.substring(slash);
    List<String> files = new ArrayList<>();
    try {
      PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + pattern);
      for (Path found :
          walk(
              folder, pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length)) {
        if (!found.equals(folder)
            && matcher.matches(folder.relativize(found))
            && Files.exists(found)) {
          files.addAll(list(found.toString()));
        }
      }
    } catch (PatternSyntaxException noPattern) {
      return List.of(path);
    }
    return files;
  }

  @Override
  public SeekableByteChannel open(String file) throws IOException {
    return Files.newByteChannel(Path.of(file));
  }

  private static List<Path> walk(Path folder, int depth) throws IOException {
    try (Stream<Path> paths = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return paths.toList();
    } catch (UncheckedIOException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
  }
}
