package org.aggopt.io;

/** What separates cells. Where several fit a file equally well, the earliest here wins. */
enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  PIPE('|'),
  COMMA(','),
  /** Runs of spaces and tabs. */
  BLANK(' '),
  /** One cell to a line. */
  NONE('\n');

  final char symbol;

  Delimiter(char symbol) {
    this.symbol = symbol;
  }

  static Delimiter named(String text) {
    for (Delimiter delimiter : values()) {
      if (text.equalsIgnoreCase(delimiter.name()) || text.equals("" + delimiter.symbol)) {
        return delimiter;
      }
    }
    return switch (text) {
      case "\\t" -> TAB;
      case "space" -> BLANK;
      default ->
          throw new IllegalArgumentException("give comma, semicolon, tab, pipe, blank or none");
    };
  }
}
