package org.aggopt.cli;

/**
 * Adds the Vector API to the running JVM. The usual way, {@code --add-modules}, prints a warning
 * about incubator modules that no option turns off.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** The jar's manifest grants the access. If it fails, the kernels stay scalar. */
  static void load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException unavailable) {
      // result.json says so, under provenance.
    }
  }
}
