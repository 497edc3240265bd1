package org.aggopt.cli;

import static org.aggopt.cli.InProcess.aggopt;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.aggopt.api.plugin.Domain;
import org.aggopt.testing.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/plugins.md, with nothing but the page. */
class PluginGuideIT {
  private static final String VERSION = System.getProperty("aggopt.version");
  private static final Path API = Program.HOME.resolve("lib/framework-api-" + VERSION + ".jar");
  private static final List<String> PACKAGES = List.of("plugin", "problem", "cost");

  @TempDir Path work;

  @Test
  void thePluginCompilesConformsAndIsProvedOptimal() throws Exception {
    List<String> files = blocks("java", code -> code.startsWith("package"));
    Path classes = compile("Kilns", files.get(0), API.toString());
    Files.writeString(
        Files.createDirectories(classes.resolve("META-INF/services"))
            .resolve(Domain.class.getName()),
        "com.example.Kilns");
    Path kilns = Files.writeString(work.resolve("kilns.csv"), blocks("csv", any -> true).get(0));

    aggopt("check-plugin kilns --fuse 29 --plugins", classes, "--kilns", kilns).exits(0);
    String summary =
        aggopt("solve kilns --fuse 29 --prove --plugins", classes, "--kilns", kilns, "--out", work)
            .exits(0)
            .out();

    assertThat(summary).contains("optimal: ");
    compile(
        "KilnsCheck",
        files.get(1),
        classes + File.pathSeparator + System.getProperty("java.class.path"));
    assertThat(blocks("xml", any -> true).get(0)).contains("<version>" + VERSION + "</version>");
  }

  @Test
  void theSignaturesAreThoseOfTheApiAndNoneThatIsNeededIsLeftOut() throws Exception {
    String imports =
        Stream.concat(
                Stream.of("java.io", "java.nio.file", "java.util", "java.util.function"),
                Stream.concat(PACKAGES.stream(), Stream.of("input", "output", "result"))
                    .map("org.aggopt.api."::concat))
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());
    String shown = String.join("", blocks("java", code -> !code.startsWith("package")));
    Path classes = compile("Shown", imports + shown, API.toString());
    String[] files = classes.toFile().list();

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      for (String file : files) {
        String name = file.replace(".class", "");
        List<String> inPage = signatures(loader.loadClass(name), any -> true);
        assertThat(inPage)
            .as(name)
            .isSubsetOf(signatures(real(name), any -> true))
            .containsAll(
                signatures(real(name), method -> Modifier.isAbstract(method.getModifiers())));
      }
    }
    assertThat(files).contains("Domain.class", "Splits$Part.class", "Divisible.class");
  }

  private static Class<?> real(String name) throws ClassNotFoundException {
    for (String place : PACKAGES) {
      if (Domain.class.getResource("/org/aggopt/api/" + place + "/" + name + ".class") != null) {
        return Class.forName("org.aggopt.api." + place + "." + name);
      }
    }
    throw new ClassNotFoundException(name);
  }

  private static List<String> signatures(Class<?> type, Predicate<Method> wanted) {
    return Stream.of(type.getDeclaredMethods())
        .filter(wanted)
        .map(method -> method.toGenericString().replaceAll("\\b([a-z]+\\.)+", ""))
        .toList();
  }

  private Path compile(String name, String code, String classPath) throws IOException {
    Path source = Files.writeString(work.resolve(name + ".java"), code);
    Path classes = work.resolve(name);
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    List<String> words =
        Program.words("-proc:none -encoding UTF-8 -cp", List.of(classPath), "-d", classes, source);
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, said, said, words.toArray(String[]::new));
    assertThat(status).as("%s", said).isZero();
    return classes;
  }

  private static List<String> blocks(String language, Predicate<String> wanted) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```")
        .matcher(Files.readString(Program.ROOT.resolve("docs/plugins.md")))
        .results()
        .map(block -> block.group(1))
        .filter(wanted)
        .toList();
  }
}
