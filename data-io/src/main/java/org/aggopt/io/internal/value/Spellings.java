package org.aggopt.io.internal.value;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which people spell missing values, headers and numbers. */
public final class Spellings {
  public static final int LONGEST_NUMBER = 64;
  private static final double LARGEST_WHOLE = 1e15;
  private static final int FULL_WIDTH_SHIFT = 0xFEE0;
  private static final int LONGEST_MISSING = 8;
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "nan", "-nan", "null", "#n/a", "#na", "<na>", "nat", "\\n", "?");

  /** These could be a category or a name, so they are missing only among numbers. */
  private static final Set<String> MISSING_AMONG_NUMBERS =
      Set.of(
          "-", "--", "---", "\u2013", "\u2014", ".", "..", "...", "none", "nil", "missing", "nd",
          "n.d.", "n.a.", "n/d", "n/e", "#nv", "#n/b", "#n/d", "(null)");

  private static final Pattern ERROR = Pattern.compile("#[\\p{Lu}/0]++[!?]");

  private static final Set<String> INFINITE = Set.of("inf", "infinity", "\u221e");

  private static final Pattern GROUPED =
      Pattern.compile(
          "([+-]?[1-9]\\d{0,2}([,.' \u00a0\u2009\u202f\u2019])(?:\\d{2,3}\\2){0,8}\\d{3})(?:([.,])(\\d+))?");
  private static final Pattern WITH_SUFFIX =
      Pattern.compile("-?[\\d.,]*\\d ([\\p{L}\u00b0/]{1,4})");
  private static final Pattern FORTRAN = Pattern.compile("([+-]?\\d*\\.\\d+)[dD]([+-]?\\d+)");

  private Spellings() {}

  /** Spells a number in the fewest digits, a whole one without a fraction. */
  public static String spell(double number) {
    return number == Math.rint(number) && Math.abs(number) < LARGEST_WHOLE
        ? Long.toString((long) number)
        : NumberOutput.toString(number, true);
  }

  /** Rules out most words and times cheaply. */
  public static boolean mayBeNumber(String text) {
    return !text.isEmpty()
        && text.length() <= LONGEST_NUMBER
        && !Character.isLetter(text.charAt(0))
        && text.indexOf(':') < 0
        && !(text.startsWith("-", 4) && text.startsWith("-", 7));
  }

  public static boolean isMissing(String text) {
    return text.length() <= LONGEST_MISSING && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  public static boolean isMissingAmongNumbers(String text) {
    return isMissing(text)
        || (text.length() <= LONGEST_MISSING
            && MISSING_AMONG_NUMBERS.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** Tells what a failed formula leaves, such as #REF!, in any language. It is no missing value. */
  public static boolean isError(String text) {
    return text.startsWith("#") && ERROR.matcher(text).matches();
  }

  public static boolean isInfinite(String text) {
    return text.length() <= 9
        && INFINITE.contains(text.toLowerCase(Locale.ROOT).replace("+", "").replace("-", ""));
  }

  /** Gives the short word after a number, which may be a unit; else the empty text. */
  public static String suffix(String text) {
    Matcher match = WITH_SUFFIX.matcher(text);
    return match.matches() ? match.group(1) : "";
  }

  /** Gives 1 for true and 0 for false, in any case, else NaN. */
  public static double truth(String text) {
    return text.equalsIgnoreCase("true") ? 1 : text.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  /** Reduces a header to what two spellings of it share. */
  public static String key(String header) {
    String folded = Normalizer.normalize(header, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < folded.length(); i++) {
      if (!isBlank(folded.charAt(i)) && "-_()[]".indexOf(folded.charAt(i)) < 0) {
        key.append(folded.charAt(i));
      }
    }
    return key.toString();
  }

  /** Also removes non-breaking and invisible blanks. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /**
   * Respells a number that has thousands separators, full-width digits, a typographic minus or a
   * Fortran exponent. The result shows the decimal mark that the spelling implies, and no other.
   */
  public static String plainNumber(String text) {
    char[] symbols = text.toCharArray();
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] -= (char) (symbols[i] > '\uff00' && symbols[i] < '\uff5f' ? FULL_WIDTH_SHIFT : 0);
    }
    String signed = new String(symbols).replace('\u2212', '-').replace('\u2013', '-');
    Matcher grouped = GROUPED.matcher(signed);
    if (!grouped.matches()) {
      return FORTRAN.matcher(signed).replaceFirst("$1e$2");
    }
    String separator = grouped.group(2);
    String whole = grouped.group(1).replace(separator, "");
    if (grouped.group(3) != null) {
      boolean twice = grouped.group(3).equals(separator);
      return twice ? signed : whole + grouped.group(3) + grouped.group(4);
    } else if (!separator.equals(",") && !separator.equals(".")) {
      return whole;
    }
    boolean once = signed.indexOf(separator) == signed.lastIndexOf(separator);
    return once ? signed : whole + (separator.equals(",") ? "." : ",");
  }

  private static boolean isBlank(char symbol) {
    return symbol <= ' '
        || (symbol >= '\u00a0'
            && (Character.isSpaceChar(symbol) || symbol == '\u200b' || symbol == '\ufeff'));
  }
}
