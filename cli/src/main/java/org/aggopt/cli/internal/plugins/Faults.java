package org.aggopt.cli.internal.plugins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;

/** Says what a failure of a plugin's code means, and how to mend it. */
public final class Faults {
  private static final int DEEPEST_CAUSE = 20;

  private Faults() {}

  /** {@return the cause and, where it is known, the fix} */
  public static String explain(Throwable fault) {
    List<Throwable> chain = chain(fault);
    return linkage(fault).orElse(chain.get(chain.size() - 1).toString());
  }

  /** {@return the cause and the fix, if a class is missing or does not fit} */
  public static Optional<String> linkage(Throwable fault) {
    for (Throwable cause : chain(fault)) {
      String message = String.valueOf(cause.getMessage()).replace('/', '.');
      boolean missing = cause instanceof NoClassDefFoundError && !message.contains(" ");
      if (cause instanceof UnsupportedClassVersionError) {
        return Optional.of(
            "it was compiled for a newer Java than this one, "
                + Runtime.version().feature()
                + ". Compile it with --release 17, or set JAVA_HOME to a newer Java");
      } else if ((missing || cause instanceof IncompatibleClassChangeError)
          && message.contains("org.aggopt.api.")) {
        return Optional.of(
            "it was built for another version of aggopt than this one, "
                + Version.current()
                + " ("
                + message
                + "). Upgrade aggopt, or build the plugin against this version");
      } else if (missing) {
        return Optional.of(
            "the class "
                + message
                + " is missing. Put the plugin and the jars that it needs in one folder under the"
                + " plugins folder");
      } else if (cause instanceof ServiceConfigurationError && cause.getCause() == null) {
        return Optional.of(message + ". Correct the class's name under META-INF/services");
      } else if (cause instanceof NoSuchMethodException && message.contains("<init>")) {
        return Optional.of(message + " is missing. Add a public constructor with no arguments");
      }
    }
    return Optional.empty();
  }

  /** {@return the jar or folder of the plugin whose code was running, if any was} */
  public static Optional<String> culprit(Throwable fault, Set<String> loaderNames) {
    return chain(fault).stream()
        .flatMap(cause -> Arrays.stream(cause.getStackTrace()))
        .map(StackTraceElement::getClassLoaderName)
        .filter(name -> name != null && loaderNames.contains(name))
        .findFirst();
  }

  private static List<Throwable> chain(Throwable fault) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable at = fault; at != null && chain.size() < DEEPEST_CAUSE; at = at.getCause()) {
      chain.add(at);
    }
    return chain;
  }
}
