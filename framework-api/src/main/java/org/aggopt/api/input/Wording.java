package org.aggopt.api.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.aggopt.api.text.Spelling;

/** The words of a header, reduced to what two ways of saying one thing share. */
final class Wording {
  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "[^\\p{L}\\d]+|(?<=\\p{L}\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");
  private static final Pattern UNIT =
      Pattern.compile("[kmg]?wh?|a|amps?|c|h|hrs?|hours?|minutes?|mins|s|pct|percent|eur|usd|gbp");
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "maximum|upper|ub|highest", "max",
          "minimum|lower|lb|lowest", "min",
          "price", "cost",
          "eff|eta|loss|losse", "efficiency");

  /** Words that a header may have or lack, and still say the same. */
  private static final Set<String> FILLERS =
      Set.of("per", "in", "of", "the", "limit", "bound", "rate", "output", "time", "value");

  /** Words that make a column a remark on a quantity, and not the quantity. */
  private static final Set<String> REMARKS =
      Set.of("id", "type", "code", "flag", "source", "status", "note", "center", "centre");

  /** Alone, a word of at most so many letters is too common to tell a role. */
  private static final int COMMON = 5;

  private final List<String> words = new ArrayList<>();
  private final List<String> units = new ArrayList<>();
  private final String letters;

  Wording(String header) {
    BRACKETS.matcher(header).results().forEach(inside -> units.addAll(split(inside.group(1))));
    List<String> all = split(BRACKETS.matcher(header).replaceAll(" "));
    letters = String.join("", all);
    for (String word : all) {
      if (UNIT.matcher(word).matches() && all.size() > 1) {
        units.add(word);
      } else if (!FILLERS.contains(word) || all.size() == 1) {
        String singular =
            word.length() > 3 ? word.replaceFirst("(?<!s)s$|(?<=up|down)time$", "") : word;
        words.add(
            SYNONYMS.entrySet().stream()
                .filter(same -> singular.matches(same.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(singular));
      }
    }
    // In min_kw the unit stands for the word.
    if (words.size() == 1
        && words.get(0).matches("min|max")
        && units.stream().anyMatch(unit -> unit.matches("[kmg]?w"))) {
      words.add("power");
    }
  }

  private static List<String> split(String text) {
    return WORD_BREAK
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Whether this is the role's name, but for slips, units and the order of the words. */
  boolean spells(Wording role) {
    boolean sameNumbers = letters.replaceAll("\\D", "").equals(role.letters.replaceAll("\\D", ""));
    boolean sameEnd = !(words.contains("max") && role.words.contains("min"));
    sameEnd &= !(words.contains("min") && role.words.contains("max"));
    boolean sameWords =
        (words.size() == role.words.size() && hasWordsOf(role))
            || (!words.isEmpty() && String.join("", words).equals(String.join("", role.words)));
    return sameNumbers
        && sameEnd
        && ((sameWords && (!role.needsUnit() || sharesUnit(role) || letters.equals(words.get(0))))
            || (units.isEmpty() && isSlip(letters, role.letters)));
  }

  /** Whether this has the role's words among others, as spinning_reserve has those of reserves. */
  boolean mentions(Wording role) {
    return hasWordsOf(role)
        && words.stream().noneMatch(word -> REMARKS.contains(word) && !role.words.contains(word))
        && (!role.needsUnit() || sharesUnit(role));
  }

  /** In start_kwh and min_c the unit says as much as the word. */
  private boolean needsUnit() {
    return words.size() == 1 && words.get(0).length() <= COMMON && !units.isEmpty();
  }

  private boolean sharesUnit(Wording role) {
    return units.stream()
        .map(Wording::withoutPrefix)
        .anyMatch(unit -> role.units.stream().map(Wording::withoutPrefix).anyMatch(unit::equals));
  }

  private static String withoutPrefix(String unit) {
    return unit.replaceFirst("^[kmg](?=w)", "");
  }

  private boolean hasWordsOf(Wording role) {
    return !role.words.isEmpty()
        && role.words.stream().allMatch(word -> words.stream().anyMatch(own -> isSlip(own, word)));
  }

  /** A slip keeps the first letter, and a short word allows only a swap or a letter left out. */
  private static boolean isSlip(String typed, String word) {
    if (typed.equals(word) || typed.isEmpty() || word.length() < 4) {
      return typed.equals(word);
    }
    boolean ownLetters = typed.chars().allMatch(letter -> word.indexOf(letter) >= 0);
    return typed.charAt(0) == word.charAt(0)
        && (word.length() > 4 || ownLetters)
        && Spelling.distance(typed, word) <= (word.length() > 8 ? 2 : 1);
  }
}
