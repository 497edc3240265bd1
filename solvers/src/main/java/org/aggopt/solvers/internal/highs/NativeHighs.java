package org.aggopt.solvers.internal.highs;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The library, which is loaded from the jar of the module {@code highs} when this class is first
 * used.
 */
final class NativeHighs {
  /** Null where it cannot be loaded. */
  static final @Nullable HighsApi API;

  /** Why not; else null. */
  static final @Nullable String FAULT;

  /**
   * The Linux build would look for these in the working folder first, unless they are loaded by
   * then.
   */
  private static final List<String> SYSTEM_LIBRARIES = List.of("libstdc++.so.6", "libpthread.so.0");

  static {
    HighsApi api = null;
    String fault = null;
    try {
      api = load();
    } catch (LinkageError missing) {
      fault =
          "HiGHS cannot be loaded on %s (%s): %s"
              .formatted(
                  System.getProperty("os.name"),
                  System.getProperty("os.arch"),
                  String.valueOf(missing.getMessage()).replaceAll("\\s+", " "));
    }
    API = api;
    FAULT = fault;
  }

  private NativeHighs() {}

  /**
   * HiGHS 1.12 prints a line of its own now and then, whatever its options say. In a program whose
   * standard output is parsed, C's stream is led nowhere; Java's does not use it.
   */
  private static void silence() {
    NativeLibrary process = NativeLibrary.getProcess();
    Pointer nowhere = process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
    if (nowhere != null) {
      process
          .getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout")
          .setPointer(0, nowhere);
    }
  }

  private static HighsApi load() {
    List<NativeLibrary> held =
        Platform.isLinux()
            ? SYSTEM_LIBRARIES.stream().map(NativeLibrary::getInstance).toList()
            : List.of();
    String file =
        Platform.isWindows()
            ? "highs.dll"
            : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1";
    FunctionMapper prefixed = (library, method) -> "Highs_" + method.getName();
    HighsApi api =
        Native.load(
            "/org/aggopt/highs/ortools-" + Platform.RESOURCE_PREFIX + "/" + file,
            HighsApi.class,
            Map.of(Library.OPTION_FUNCTION_MAPPER, prefixed));
    held.forEach(NativeLibrary::close);
    if (Boolean.getBoolean("aggopt.silenceNativeOutput") && !Platform.isWindows()) {
      silence();
    }
    return api;
  }
}
