package org.aggopt.spark.internal.storage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.aggopt.api.input.InputException;
import org.aggopt.solvers.internal.settings.SettingException;

/**
 * The shards' states of a checkpoint, as files that the executors write and read. The checkpoint
 * itself holds a reference for each: the byte 2, the file's CRC-32C, and its path in UTF-8 below
 * the folder of parts. Every checkpoint has a new subfolder, so the last whole one outlasts a kill.
 */
public final class CheckpointParts {
  /** A state that is in the checkpoint itself begins with 0 or 1. */
  private static final byte REFERENCE = 2;

  private static final String PART = "agents-from-";
  private static final int HEAD = 1 + Integer.BYTES;
  private static final int MARK_LENGTH = 8;
  private static final Pattern SUBFOLDER = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]+){4}");

  private CheckpointParts() {}

  /** The address of a checkpoint's parts: in the user's shared folder, or else beside it. */
  public static String folder(Path checkpoint) {
    Optional<String> shared = SparkSettings.folder(SparkSettings.CHECKPOINTS);
    return shared
            .map(folder -> folder + "/" + checkpoint.getFileName())
            .orElseGet(() -> HadoopFiles.address(checkpoint.toString()))
        + ".parts";
  }

  /** Its name begins with a mark of the checkpoint's whole path. */
  public static String newSubfolder(Path checkpoint) {
    byte[] path =
        checkpoint.toAbsolutePath().normalize().toString().getBytes(StandardCharsets.UTF_8);
    return HexFormat.of().toHexDigits(checksum(path))
        + UUID.randomUUID().toString().substring(MARK_LENGTH);
  }

  public static boolean isReference(byte[] state) {
    return state.length > HEAD && state[0] == REFERENCE;
  }

  /** Writes a shard's state, and returns the reference to it. */
  public static byte[] write(String folder, String subfolder, int firstAgent, byte[] state) {
    String path = subfolder + "/" + PART + firstAgent;
    try {
      HadoopFiles.write(folder + "/" + path, out -> out.write(state));
    } catch (IOException failure) {
      // The run outlives this kind of refusal, once it has a solution to lose.
      throw new SettingException(
          "%s, the folder for the parts of {checkpoint}, cannot be written: %s; name a writable"
              + " folder with free space",
          folder, Causes.why(failure));
    }
    byte[] name = path.getBytes(StandardCharsets.UTF_8);
    return ByteBuffer.allocate(HEAD + name.length)
        .put(REFERENCE)
        .putInt(checksum(state))
        .put(name)
        .array();
  }

  public static byte[] read(String folder, byte[] reference) {
    String file =
        folder + "/" + new String(reference, HEAD, reference.length - HEAD, StandardCharsets.UTF_8);
    try (InputStream in = Channels.newInputStream(HadoopFiles.open(file))) {
      byte[] state = in.readAllBytes();
      if (checksum(state) != ByteBuffer.wrap(reference).getInt(1)) {
        throw new InputException(
            file
                + ", a part of the checkpoint, is damaged: its checksum is wrong; solve without --resume");
      }
      return state;
    } catch (IOException failure) {
      throw new InputException(
          file
              + ", a part of the checkpoint, cannot be read; keep the folder of parts beside the"
              + " checkpoint, or give the "
              + SparkSettings.CHECKPOINTS
              + " that it was written with",
          failure);
    }
  }

  /**
   * Deletes the parts of earlier checkpoints, and of any that was never finished. In the user's
   * shared folder, those with another mark belong to a checkpoint of the same name elsewhere.
   */
  public static void keepOnly(String folder, String subfolder) {
    boolean isShared = SparkSettings.folder(SparkSettings.CHECKPOINTS).isPresent();
    String mark = isShared ? subfolder.substring(0, MARK_LENGTH) : "";
    delete(folder, name -> !name.equals(subfolder) && name.startsWith(mark));
  }

  public static void delete(String folder, Predicate<String> isUnwanted) {
    try {
      for (String name : HadoopFiles.names(folder)) {
        if (SUBFOLDER.matcher(name).matches()
            && isUnwanted.test(name)
            && holdsOnlyParts(folder + "/" + name)) {
          HadoopFiles.deleteTree(folder + "/" + name);
        }
      }
    } catch (IOException stuck) {
      // They only take room, and the next checkpoint tries again.
    }
  }

  /** A part that a killed task left half written has a dot in front. */
  private static boolean holdsOnlyParts(String subfolder) throws IOException {
    return HadoopFiles.names(subfolder).stream()
        .allMatch(name -> name.startsWith(PART) || name.startsWith("." + PART));
  }

  private static int checksum(byte[] bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return (int) checksum.getValue();
  }
}
