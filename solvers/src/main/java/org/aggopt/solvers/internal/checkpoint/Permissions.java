package org.aggopt.solvers.internal.checkpoint;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;

/** Keeps a file as private as it was, when a new one is renamed into its place. */
public final class Permissions {
  private Permissions() {}

  /** Copies the group and the permissions, where the file system has them. */
  public static void copy(Path earlier, Path successor) throws IOException {
    PosixFileAttributeView view =
        Files.getFileAttributeView(successor, PosixFileAttributeView.class);
    if (view == null || !Files.exists(earlier)) {
      return;
    }
    PosixFileAttributes wanted = Files.readAttributes(earlier, PosixFileAttributes.class);
    PosixFileAttributes found = view.readAttributes();
    Set<PosixFilePermission> permissions = wanted.permissions();
    if (!found.group().equals(wanted.group())) {
      try {
        view.setGroup(wanted.group());
      } catch (FileSystemException noMember) {
        permissions.removeIf(permission -> permission.name().startsWith("GROUP"));
      }
    }
    if (!found.permissions().equals(permissions)) {
      view.setPermissions(permissions);
    }
  }
}
