package org.aggopt.cli.internal.plugins;

import java.net.URL;
import java.net.URLClassLoader;
import org.aggopt.api.plugin.Domain;

/** Sees the JDK, the host's {@code framework-api} and one plugin's jars, and nothing else. */
final class PluginClassLoader extends URLClassLoader {
  private static final String API = "org.aggopt.api.";

  static {
    registerAsParallelCapable();
  }

  PluginClassLoader(String name, URL[] jars) {
    super(name, jars, getPlatformClassLoader());
  }

  /** The API always comes from the host, even if the plugin packs a copy. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return name.startsWith(API)
        ? Class.forName(name, false, Domain.class.getClassLoader())
        : super.loadClass(name, resolve);
  }
}
