package org.aggopt.cli.internal.output;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aggopt.api.input.InputException;
import org.aggopt.cli.internal.console.FileFaults;

/**
 * Writes files into a folder so that none is ever seen half written. They are staged in a hidden
 * subfolder and renamed into place by {@link #commit}; without that, the folder stays as it was.
 */
public final class OutputFolder implements AutoCloseable {
  private static final String STAGING = ".aggopt-staging-";

  /** It is no plain name, so no output has it. */
  private static final String EARLIER = "@earlier";

  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. -]*");

  private final Path folder;
  private final Path staging;
  private final List<Path> inputs;
  private final Set<String> names = new LinkedHashSet<>();
  private boolean holdsOnlyCopy;

  /** Gives the text of a file. */
  @FunctionalInterface
  public interface Text {
    /** Writes it. */
    void writeTo(Writer out) throws IOException;
  }

  /** Makes a file. */
  @FunctionalInterface
  public interface Maker {
    /** Creates it at a path. */
    void make(Path file) throws IOException;
  }

  private OutputFolder(Path folder, Path staging, List<Path> inputs) {
    this.folder = folder;
    this.staging = staging;
    this.inputs = inputs;
  }

  /** Refuses a folder that cannot be written to or made. It leaves no trace. */
  public static void requireWritable(Path folder) {
    requireWritable(folder, "--out");
  }

  private static void requireWritable(Path folder, String option) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw refusal(folder, option, new IOException(existing + " is not a folder"));
    }
    try {
      Files.delete(newStaging(existing));
    } catch (IOException unwritable) {
      throw refusal(folder, option, unwritable);
    }
  }

  /** Starts writing to a folder, which is made if need be. The inputs are never replaced. */
  public static OutputFolder open(Path folder, List<Path> inputs) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return new OutputFolder(folder, newStaging(folder), inputs);
    } catch (IOException unwritable) {
      throw refusal(folder, unwritable);
    }
  }

  /** Makes ready for a file that the solver writes itself, which must not be one of the inputs. */
  public static void prepareFor(Path file, String option, List<Path> inputs) {
    if (Files.isDirectory(file) || isAmong(inputs, file)) {
      throw new InputException(option + " " + file + " is a folder or an input; name a new file");
    }
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    requireWritable(folder, option);
    open(folder, List.of()).close();
  }

  /** {@return the names of the files so far, in order} */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** Stages a file of UTF-8 text. */
  public void write(String name, Text text) {
    make(
        name,
        file -> {
          try (Writer out = Files.newBufferedWriter(file)) {
            text.writeTo(out);
          }
        });
  }

  /** Stages a file. If an input or a folder has its name, it gets "output-" in front. */
  public void make(String name, Maker maker) {
    String free = name;
    while (isPlain(free) && isTaken(free)) {
      free = "output-" + free;
    }
    if (!isPlain(free) || names.contains(free)) {
      throw new IllegalArgumentException(
          "the output file \"" + name + "\" needs a plain name that no other file has");
    }
    try {
      maker.make(staging.resolve(free));
      names.add(free);
    } catch (IOException failure) {
      throw refusal(folder, failure);
    } catch (UncheckedIOException failure) {
      throw refusal(folder, Objects.requireNonNull(failure.getCause()));
    }
  }

  /**
   * Moves the files into place, and deletes the obsolete ones. The last file, which describes the
   * others, goes first and comes last, so that it never stands beside another run's. Meanwhile the
   * earlier files stay linked in the hidden subfolder: they come back if a move fails, and can be
   * found there if the process is killed.
   */
  public void commit(Collection<String> obsolete) {
    List<String> earlier =
        Stream.concat(obsolete.stream(), names.stream())
            .distinct()
            .filter(name -> isPlain(name) && !isTaken(name) && Files.exists(folder.resolve(name)))
            .toList();
    boolean kept = false;
    try {
      if (!earlier.isEmpty()) {
        syncStaged();
        kept = keep(earlier);
      }
      if (kept && !names.isEmpty()) {
        Files.deleteIfExists(folder.resolve(names().get(names.size() - 1)));
      }
      for (String name : earlier) {
        if (!names.contains(name)) {
          Files.deleteIfExists(folder.resolve(name));
        }
      }
      for (String name : names) {
        Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException failure) {
      if (kept) {
        restore(earlier);
      }
      throw refusal(folder, failure);
    }
  }

  /** A power cut must not replace results by files that never reached the disk. */
  private void syncStaged() throws IOException {
    for (String name : names) {
      try (FileChannel file = FileChannel.open(staging.resolve(name), StandardOpenOption.WRITE)) {
        file.force(false);
      }
    }
  }

  private boolean keep(List<String> earlier) {
    try {
      Path kept = Files.createDirectory(staging.resolve(EARLIER));
      for (String name : earlier) {
        Files.createLink(kept.resolve(name), folder.resolve(name));
      }
      return true;
    } catch (IOException | UnsupportedOperationException noHardLinks) {
      return false;
    }
  }

  private void restore(List<String> earlier) {
    Path kept = staging.resolve(EARLIER);
    try {
      for (String name : names) {
        if (!earlier.contains(name) && Files.isRegularFile(folder.resolve(name))) {
          Files.delete(folder.resolve(name));
        }
      }
      for (String name : earlier) {
        Files.move(kept.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException failure) {
      holdsOnlyCopy = true;
      throw refusal(
          folder,
          new IOException(FileFaults.why(failure) + "; its earlier files are in " + kept, failure));
    }
  }

  /** Deletes what is still staged, and what a run that was killed over a day ago left staged. */
  @Override
  public void close() {
    long dayAgo = Instant.now().minus(Duration.ofDays(1)).toEpochMilli();
    File[] stagings = folder.toFile().listFiles((in, name) -> name.startsWith(STAGING));
    for (File old : Objects.requireNonNullElse(stagings, new File[0])) {
      if (old.toPath().equals(staging) ? !holdsOnlyCopy : old.lastModified() < dayAgo) {
        delete(old.toPath());
      }
    }
  }

  private static void delete(Path path) {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (File file : Objects.requireNonNullElse(path.toFile().listFiles(), new File[0])) {
        delete(file.toPath());
      }
    }
    path.toFile().delete();
  }

  /** A temporary folder of the JDK's would cost the start of its secure random numbers. */
  private static Path newStaging(Path in) throws IOException {
    return Files.createDirectory(
        in.resolve(STAGING + Long.toHexString(ThreadLocalRandom.current().nextLong())));
  }

  private static boolean isPlain(String name) {
    return PLAIN_NAME.matcher(name).matches();
  }

  private boolean isTaken(String name) {
    Path target = folder.resolve(name);
    return Files.isDirectory(target) || isAmong(inputs, target);
  }

  private static boolean isAmong(List<Path> inputs, Path file) {
    return Files.exists(file) && inputs.stream().anyMatch(input -> isSame(input, file));
  }

  static boolean isSame(Path input, Path target) {
    try {
      return Files.isSameFile(input, target);
    } catch (IOException noSuchInput) {
      return false;
    }
  }

  private static InputException refusal(Path folder, IOException cause) {
    return refusal(folder, "--out", cause);
  }

  private static InputException refusal(Path folder, String option, IOException cause) {
    return new InputException(
        "the folder "
            + folder
            + " cannot be written to: "
            + FileFaults.why(cause)
            + ". Choose another with "
            + option,
        cause);
  }
}
