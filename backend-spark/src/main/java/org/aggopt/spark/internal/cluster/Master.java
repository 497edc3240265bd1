package org.aggopt.spark.internal.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.api.input.InputException;

/** The address of a Spark master, as {@code --master} gives it. */
public record Master(String url) {
  private static final String STANDALONE = "spark://";
  private static final Pattern HOST_AND_PORT = Pattern.compile("([^\\s/]+):(\\d{1,5})");
  private static final Pattern EMBEDDED = Pattern.compile("local(\\[.*])?");
  private static final Pattern PROCESSES =
      Pattern.compile("local-cluster\\[\\s*(\\d{1,4})\\s*,\\s*(\\d{1,4})\\s*,.*]");
  private static final int CONNECT_MILLIS = 5000;
  private static final int HIGHEST_PORT = 65_535;

  /** The user's, or else that of spark-submit, or else this process with the run's threads. */
  public static Master of(Optional<String> given, int threads) {
    return new Master(
        given.orElse(System.getProperty("spark.master", "local[" + threads + "]")).strip());
  }

  /** Whether Spark makes the cluster itself, on this machine. */
  public boolean isLocal() {
    return url.startsWith("local");
  }

  /** Whether the one executor is this process. */
  boolean isEmbedded() {
    return EMBEDDED.matcher(url).matches();
  }

  /** The cores in all, if Spark is to start executor processes on this machine. */
  OptionalInt localClusterCores() {
    Matcher sizes = PROCESSES.matcher(url);
    return sizes.matches()
        ? OptionalInt.of(Integer.parseInt(sizes.group(1)) * Integer.parseInt(sizes.group(2)))
        : OptionalInt.empty();
  }

  /** Whether no other machine takes part. */
  boolean isOnLoopback() {
    return isLocal()
        || (url.startsWith(STANDALONE)
            && addresses().stream()
                .allMatch(it -> !it.isUnresolved() && it.getAddress().isLoopbackAddress()));
  }

  /** Refuses a standalone master that nothing answers for; Spark would try for a minute. */
  void requireReachable() {
    IOException last = null;
    for (InetSocketAddress address : addresses()) {
      try (Socket socket = new Socket()) {
        socket.connect(address, CONNECT_MILLIS);
        return;
      } catch (IOException unreachable) {
        last = unreachable;
      }
    }
    if (last != null) {
      String why = last instanceof UnknownHostException ? "no such host" : last.getMessage();
      throw new InputException(
          this
              + " cannot be reached ("
              + why
              + "); check the address and that the master runs, or leave --master out to run on this machine",
          last);
    }
  }

  /** A standalone cluster may have several masters, of which one leads. */
  private List<InetSocketAddress> addresses() {
    if (!url.startsWith(STANDALONE)) {
      return List.of();
    }
    return Arrays.stream(url.substring(STANDALONE.length()).split(",", -1))
        .map(this::address)
        .toList();
  }

  private InetSocketAddress address(String text) {
    Matcher parts = HOST_AND_PORT.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > HIGHEST_PORT) {
      throw new InputException(this + " needs a host and a port, such as spark://host:7077");
    }
    return new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
  }

  @Override
  public String toString() {
    return "--master " + url;
  }
}
