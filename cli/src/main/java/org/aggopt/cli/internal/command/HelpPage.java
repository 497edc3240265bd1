package org.aggopt.cli.internal.command;

import java.util.List;
import java.util.Locale;
import org.aggopt.api.plugin.Option;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;

/** The text of {@code --help}: the most specific options first, each section under its heading. */
final class HelpPage {
  private static final int WIDTH = 100;
  private static final int NAMES = 30;
  private static final String FOOTER =
      """

      Try:  aggopt solve miqp --random 1000
      JAVA_OPTS=-Xmx8g sets the heap, which by default may take 75% of the memory.
      Exit status: 0 a usable solution, 1 a fault in aggopt or a plugin, 2 bad input,
      3 a limit is not met, 130 interrupted.
      """;

  private HelpPage() {}

  static String of(CommandLine line) {
    Specs.Node node = Specs.node(line);
    Command command = node.command();
    String name = line.getCommandSpec().qualifiedName();
    String noun = command.subcommandNoun();
    List<Command> subcommands = command.subcommands();
    String usage = subcommands.isEmpty() ? name : name + " " + noun.toUpperCase(Locale.ROOT);
    StringBuilder page = new StringBuilder("Usage: " + usage + " [OPTIONS]\n");
    page.append(command.description()).append('\n');
    if (!subcommands.isEmpty()) {
      TextTable table = table(20);
      subcommands.forEach(child -> table.addRowValues(child.name(), child.description()));
      page.append('\n').append(Character.toUpperCase(noun.charAt(0))).append(noun.substring(1));
      page.append("s ('")
          .append(usage)
          .append(" --help' gives the options of each):\n")
          .append(table);
    }
    for (Command.Section section : node.sections()) {
      if (!section.options().isEmpty()) {
        TextTable table = table(NAMES);
        section.options().forEach(option -> table.addRowValues(synopsis(option), describe(option)));
        page.append('\n').append(section.heading()).append(":\n").append(table);
      }
    }
    return page.append(line.getParent() == null ? FOOTER : "").toString();
  }

  private static String synopsis(Option<?> option) {
    return (option + " " + option.label()).strip();
  }

  private static String describe(Option<?> option) {
    return option.description()
        + (option.label().isEmpty()
            ? ""
            : option.defaultText().map(text -> " Default: " + text + ".").orElse(""))
        + (option.isRepeatable() ? " Repeatable." : "");
  }

  private static TextTable table(int names) {
    TextTable table =
        TextTable.forColumns(
            Help.defaultColorScheme(Help.Ansi.OFF),
            new Column(names, 2, Column.Overflow.SPAN),
            new Column(WIDTH - names, 1, Column.Overflow.WRAP));
    table.indentWrappedLines = 0;
    return table;
  }
}
