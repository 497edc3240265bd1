package org.aggopt.miqp.internal.choice;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.aggopt.api.text.Spelling;

/** The names of the coordinates, or of the groups of a column, which other files refer to. */
final class Names {
  /** Letters, or a number without the zeros that spreadsheets and data frames add or drop. */
  private static final Pattern WORD = Pattern.compile("(\\p{L}+)|0*(\\d+)(?:\\.0$)?");

  private static final int LONGEST_CODE = 3;

  private final String source;
  private final List<String> names;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> inAnyCase = new HashMap<>();

  Names(String source, List<String> names) {
    this.source = source;
    this.names = names;
    for (int j = 0; j < names.size(); j++) {
      exact.merge(names.get(j), j, (one, other) -> -1);
      inAnyCase.merge(names.get(j).toLowerCase(Locale.ROOT), j, (one, other) -> -1);
    }
  }

  /** {@return the file that names them} */
  String source() {
    return source;
  }

  int count() {
    return names.size();
  }

  String name(int number) {
    return names.get(number);
  }

  /** {@return the number of this name, exactly or else in any case; or −1} */
  int find(String name) {
    int found = exact.getOrDefault(name, inAnyCase.getOrDefault(name.toLowerCase(Locale.ROOT), -1));
    // A data frame writes whole numbers so in a column that has gaps.
    return found < 0 && name.endsWith(".0") ? find(name.substring(0, name.length() - 2)) : found;
  }

  /** {@return a name of which this one may be a misspelling} */
  Optional<String> resembling(String name) {
    List<String> typed = words(name);
    return names.stream().filter(known -> areAlike(typed, words(known))).findFirst();
  }

  /** Numbers and short words tell names apart, as in zone_b or r17, and so must be equal. */
  private static boolean areAlike(List<String> one, List<String> other) {
    if (String.join("", one).equals(String.join("", other))) {
      return true;
    }
    return one.size() == other.size()
        && IntStream.range(0, one.size()).allMatch(k -> isSlip(one.get(k), other.get(k)));
  }

  private static boolean isSlip(String typed, String word) {
    boolean isCode = word.length() <= LONGEST_CODE || Character.isDigit(word.charAt(0));
    return Spelling.distance(typed, word) <= (isCode ? 0 : 1);
  }

  private static List<String> words(String name) {
    return WORD.matcher(name.toLowerCase(Locale.ROOT))
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
        .toList();
  }

  /** {@return the names, or the first and the last of many} */
  String inWords() {
    return count() <= 8 ? String.join(", ", names) : name(0) + " to " + name(count() - 1);
  }
}
