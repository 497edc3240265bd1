package org.aggopt.io.internal.value;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A currency or a coin, as a file spells it.
 *
 * @param codes the ISO codes that it may stand for; none for a sign that is not known
 * @param cents whether it is a hundredth of the currency
 */
public record Money(Set<String> codes, boolean cents) {
  /** Stands where a unit names no money. */
  public static final Money UNSTATED = new Money(Set.of(), false);

  private static final String DOLLARS = "USD CAD AUD NZD SGD HKD MXN";
  private static final String CROWNS = "DKK NOK SEK ISK";
  private static final String CENT = "(c|cts?|cents?|\u00a2)";
  private static final List<Spelled> SPELLINGS =
      List.of(
          new Spelled("\u20ac|euros?", "EUR", false),
          new Spelled("(\u20ac|euro?)[- ]?" + CENT + "|" + CENT + " ?(\u20ac|euro?)", "EUR", true),
          new Spelled("\u00a3|pounds?", "GBP", false),
          new Spelled("p|pence|gbx", "GBP", true),
          new Spelled("us\\$", "USD", false),
          new Spelled("(a|au|c|ca|nz)?\\$|dollars?", DOLLARS, false),
          new Spelled(CENT + "|centimes?", "EUR CHF ZAR " + DOLLARS, true),
          new Spelled("kr|[dns]k", CROWNS, false),
          new Spelled("[o\u00f8\u00f6]re", CROWNS, true),
          new Spelled("rp|rappen", "CHF", true),
          new Spelled("z\u0142", "PLN", false),
          new Spelled("\u00a5", "JPY CNY", false),
          new Spelled("[a-z]{0,2}\\p{Sc}", "", false));

  /** Codes that are also everyday words, such as ALL and TOP, are left out. */
  private static final Pattern CODE =
      Pattern.compile(
          "eur|usd|gbp|chf|dkk|nok|sek|isk|pln|czk|huf|ron|bgn|cad|aud|nzd|sgd|hkd|jpy|cny|inr|krw|zar|brl|mxn");

  private record Spelled(Pattern pattern, Money money) {
    Spelled(String pattern, String codes, boolean cents) {
      this(
          Pattern.compile(pattern),
          new Money(codes.isEmpty() ? Set.of() : Set.of(codes.split(" ", -1)), cents));
    }
  }

  /** Reads a sign, a code or the name of a coin. */
  static Optional<Money> of(String spelling) {
    String text = spelling.strip().toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    return CODE.matcher(text).matches()
        ? Optional.of(new Money(Set.of(text.toUpperCase(Locale.ROOT)), false))
        : SPELLINGS.stream()
            .filter(known -> known.pattern.matcher(text).matches())
            .findFirst()
            .map(Spelled::money);
  }

  boolean mayBe(Money other) {
    return codes.isEmpty()
        || other.codes.isEmpty()
        || codes.stream().anyMatch(other.codes::contains);
  }
}
