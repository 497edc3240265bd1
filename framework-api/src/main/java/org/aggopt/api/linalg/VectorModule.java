package org.aggopt.api.linalg;

/**
 * Adds the Vector API to the running JVM. The usual way, {@code --add-modules}, prints a warning
 * about incubator modules that no option turns off.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Only the command's manifest grants the access; without it, this does nothing. */
  static void load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException unavailable) {
      // The kernels stay scalar.
    }
  }
}
