package org.aggopt.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aggopt.api.input.InputException;

/** A user's file. Standard input and pipes, which can be read once only, are copied to disk. */
final class LocalFile implements Source, AutoCloseable {
  private final Path path;
  private final boolean temporary;

  private LocalFile(Path path, boolean temporary) {
    this.path = path;
    this.temporary = temporary;
  }

  static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  static LocalFile of(Path file, String name) throws IOException {
    if (isStandardInput(file)) {
      return copy(System.in, name);
    } else if (Files.isDirectory(file)) {
      throw new InputException(name + " is a folder; name a file in it");
    } else if (Files.isRegularFile(file)) {
      return new LocalFile(file, false);
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return copy(pipe, name);
    }
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(path);
  }

  /** Hashes the bytes as stored, and gives up with a useless answer once {@code abandoned}. */
  String sha256(AtomicBoolean abandoned) throws IOException {
    try (InputStream in = open()) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] block = new byte[BLOCK];
      for (int read = in.read(block); read >= 0 && !abandoned.get(); read = in.read(block)) {
        digest.update(block, 0, read);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java runtime has SHA-256", impossible);
    }
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.deleteIfExists(path);
    }
  }

  private static LocalFile copy(InputStream once, String name) throws IOException {
    LocalFile copy = new LocalFile(Files.createTempFile("aggopt-input-", ""), true);
    copy.path.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy.path)) {
      new Bounded(name, once).transferTo(out);
    } catch (IOException | RuntimeException failure) {
      copy.close();
      throw failure;
    }
    return copy;
  }
}
