package org.aggopt.spark.internal.cluster;

import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.api.input.InputException;
import org.aggopt.api.linalg.Kernels;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.serializer.JavaSerializer;

/** Sets Spark up. What the user sets with {@code -Dspark.…} or {@code --conf} comes first. */
public final class Configuration {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  private static final String LOG_FILE = "log4j2.configurationFile";
  private static final String LOG_LEVEL = "spark.log.level";
  private static final Pattern OPENS = Pattern.compile("--add-opens=([^/]+)/([^=]+)=ALL-UNNAMED");
  private static final Pattern PROPERTY = Pattern.compile("-D([^=]+)=(.*)");

  private Configuration() {}

  /**
   * Does for a running JVM what spark-submit does when it starts one. It must come before Spark.
   */
  public static void prepareJvm(boolean debug) {
    if (Boolean.getBoolean("SPARK_SUBMIT")) {
      setIfMissing(LOG_LEVEL, "WARN");
    } else if (System.getProperty(LOG_FILE) == null) {
      System.setProperty(
          LOG_FILE, String.valueOf(Configuration.class.getResource("log4j2.properties")));
      setIfMissing(LOG_LEVEL, debug ? "WARN" : "OFF");
    }
    for (String option : JavaModuleOptions.defaultModuleOptions().split(" ", -1)) {
      Matcher opens = OPENS.matcher(option);
      Matcher property = PROPERTY.matcher(option);
      if (opens.matches()) {
        ModuleLayer.boot()
            .findModule(opens.group(1))
            .ifPresent(module -> open(module, opens.group(2)));
      } else if (property.matches()) {
        setIfMissing(property.group(1), property.group(2));
      }
    }
  }

  /** The program's manifest grants the access that this takes. */
  private static void open(Module module, String name) {
    if (module.getPackages().contains(name)
        && !module.isOpen(name, Configuration.class.getModule())) {
      try {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("addOpensToAllUnnamed", Module.class, String.class)
            .invoke(null, module, name);
      } catch (ReflectiveOperationException denied) {
        throw new InputException(
            "Spark needs --add-opens="
                + module.getName()
                + "/"
                + name
                + "=ALL-UNNAMED; add it to JAVA_OPTS",
            denied);
      }
    }
  }

  public static SparkConf of(Master master, Path scratch) {
    SparkConf conf =
        new SparkConf().setMaster(master.url()).setIfMissing("spark.app.name", "aggopt");
    conf.setIfMissing("spark.ui.enabled", "false");
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    // A run is thousands of like jobs, whose history would fill the driver.
    conf.setIfMissing("spark.ui.retainedJobs", "50").setIfMissing("spark.ui.retainedStages", "50");
    // A task that runs away from its part must rebuild it, which is seldom quicker than waiting.
    conf.setIfMissing("spark.locality.wait", "60s");
    // Spark cannot see that an idle executor holds agents.
    conf.set("spark.dynamicAllocation.enabled", "false");
    // A second copy of a slow task would have to rebuild its part, and would be slower still.
    conf.set("spark.speculation", "false");
    // Spark writes a data set's elements with this, and Kryo cannot write the tasks' records.
    conf.set("spark.serializer", JavaSerializer.class.getName());
    append(conf, "spark.extraListeners", ",", Roster.class.getName());
    if (Kernels.isVectorised()) {
      append(conf, EXECUTOR_OPTIONS, " ", "--add-modules=jdk.incubator.vector");
    }
    if (master.isOnLoopback()) {
      conf.setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK);
    }
    if (master.localClusterCores().isPresent()) {
      prepareLocalCluster(master, conf);
      append(conf, EXECUTOR_OPTIONS, " ", "'-Djava.io.tmpdir=" + scratch + "'");
    }
    return conf;
  }

  /** Spark made this master for its own tests, and only under their settings finds its jars. */
  private static void prepareLocalCluster(Master master, SparkConf conf) {
    if (System.getenv("SPARK_LOCAL_IP") == null) {
      throw new InputException(
          master
              + " would listen on every network; set the variable SPARK_LOCAL_IP to "
              + LOOPBACK);
    }
    setIfMissing("spark.testing", "true");
    setIfMissing(
        "spark.test.home", jarOf(SparkContext.class).resolveSibling("..").normalize().toString());
    conf.setExecutorEnv("SPARK_SCALA_VERSION", "2.13");
    // It puts this program's libraries before its own, and Parquet's stand-ins would hide Hadoop.
    append(
        conf,
        "spark.executor.extraClassPath",
        File.pathSeparator,
        jarOf(SparkContext.class).resolveSibling("*").toString());
    conf.setIfMissing(
        "spark.executor.memory", master.url().replaceAll(".*,\\s*(\\d+)\\s*]", "$1m"));
  }

  static Path jarOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static void append(SparkConf conf, String key, String separator, String value) {
    conf.set(key, conf.contains(key) ? conf.get(key) + separator + value : value);
  }

  private static void setIfMissing(String property, String value) {
    System.getProperties().putIfAbsent(property, value);
  }
}
