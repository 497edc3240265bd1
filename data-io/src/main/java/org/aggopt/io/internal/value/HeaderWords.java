package org.aggopt.io.internal.value;

import java.text.Normalizer;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggopt.io.internal.value.Measure.Dimension;

/** What the words of a column's header say: its unit, its zone and its role. */
public final class HeaderWords {
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]{1,30})[)\\]]");
  private static final Pattern GLUED_UNIT =
      Pattern.compile("(?<=[a-z]{2})(?=(?:[kKMG]Wh?|(?<![kg])Wh|[kmg]wh|EUR|DKK)(?![a-z]))");
  private static final Pattern PLACE =
      Pattern.compile(
          "(?i)zone|site|area|region|building|block|feeder|phase|meter|sensor|station|node|room");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern CURRENT =
      Pattern.compile("(?i)limit|current|fuse|max|min|rating|capacity|strom|stroom|courant");

  /** Headers that name a quantity, and so imply a unit that is not kW or kWh. */
  private static final Map<Pattern, String> IMPLIED =
      Map.of(
          Pattern.compile(
              "(?i)irradia|radiation|strahlung|(?<![a-z])(ghi|dni|dhi|poa|g[bdr]?\\([ihn]\\))(?![a-z])"),
          "W/m2",
          Pattern.compile("(?i)(?<![a-z])(soc|state.of.charge|(capacity|load).?factor)\\W*$"),
          "per unit",
          Pattern.compile("(?i)^((max|min|rated|charg|fuse|phase)\\w*\\W?)?current([ _]limit)?$"),
          "A");

  private static final Pattern ELECTRICAL =
      Pattern.compile("(?i).*w.*/.*|[km]va(h|rh?)?|k?wh?m2|volts?");
  private static final Pattern UTC =
      Pattern.compile(
          "(?:(?<![A-Za-z])(?:utc|gmt)(?![a-z])|UTC|GMT|(?<=[a-z])Utc)(?: ?([-+]\\d\\d?)(?::?(\\d\\d))?)?(?! ?/)");
  private static final Pattern REGION = Pattern.compile("[A-Z][a-z]+(/[A-Z][\\w+-]+)+|US/\\w+");
  private static final Pattern OFFSET =
      Pattern.compile("[(\\[]([-+](?:0\\d|1[0-4]):[0-5]\\d)[)\\]]");

  /** Europe's markets write CET for summer time too, while EST and AEST hold all year. */
  private static final Map<String, String> ZONE_NAMES =
      Map.ofEntries(
          Map.entry("cet|cest|mez|mesz", "CET"),
          Map.entry("eet|eest", "EET"),
          Map.entry("WET|WEST", "WET"),
          Map.entry("BST", "Europe/London"),
          Map.entry("EPT|EDT", "America/New_York"),
          Map.entry("CPT|CDT", "America/Chicago"),
          Map.entry("MPT|MDT", "America/Denver"),
          Map.entry("PPT|PDT", "America/Los_Angeles"),
          Map.entry("EST", "-05:00"),
          Map.entry("CST", "-06:00"),
          Map.entry("MST", "-07:00"),
          Map.entry("PST", "-08:00"),
          Map.entry("aest|NEM", "+10:00"));

  private HeaderWords() {}

  /** Gives the words in lower case, also parted where a capital starts one. */
  public static List<String> of(String header) {
    return WORD_BREAK
        .splitAsStream(header)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  public static boolean mention(String header, Set<String> words) {
    return of(header).stream().anyMatch(words::contains);
  }

  /** Finds a unit of power, energy, price or temperature, or a percentage. */
  public static Optional<Measure> unit(String header) {
    return anyUnit(header)
        .filter(
            unit ->
                unit.dimension().compareTo(Dimension.TEMPERATURE) <= 0
                    || unit.dimension() == Dimension.PERCENT);
  }

  /**
   * Finds a unit in brackets, else among the words, of which the last comes first. A possible name
   * gives way to any other, and a price takes its money from another.
   */
  public static Optional<Measure> anyUnit(String label) {
    String header = Normalizer.normalize(label.replace('\u00ba', '\u00b0'), Normalizer.Form.NFKC);
    List<Measure> found = new ArrayList<>();
    BRACKETS
        .matcher(header)
        .results()
        .forEach(inside -> Measure.of(inside.group(1)).ifPresent(unit -> found.add(0, unit)));
    found.addAll(amongWords(header));
    IMPLIED.entrySet().stream()
        .filter(implied -> implied.getKey().matcher(header).find())
        .map(Map.Entry::getValue)
        .sorted()
        .forEach(unit -> found.add(Measure.of(unit).orElseThrow()));

    Optional<Measure> money =
        found.stream()
            .filter(unit -> unit.dimension() == Dimension.MONEY && !unit.mayBeName())
            .findFirst();
    return found.stream()
        .min(
            Comparator.comparing(Measure::mayBeName)
                .thenComparing(unit -> unit.dimension() == Dimension.MONEY)
                .thenComparing(unit -> unit.dimension() == Dimension.CURRENT))
        .map(unit -> money.map(unit::paidIn).orElse(unit));
  }

  private static List<Measure> amongWords(String header) {
    String[] words =
        GLUED_UNIT
            .matcher(header)
            .replaceAll(" ")
            .replaceAll("(?i)(?<=[kmg]w|watt)[ _-](?=h\\b|hrs?\\b|hours?\\b)", "")
            .replaceAll("(?i)[ _]per[ _]| ?/ ?", "/")
            .replaceAll("(?i)(?<![a-z])([cp])[ _](?=kwh)", "$1/")
            .replaceAll("(?i)(?<![a-z])(k?wh?)[ _](?=m[2\u00b2])", "$1/")
            .replaceAll("(?i)(?<=^|[ _])deg(?:rees?)?[ _]", "deg")
            .replace("/phase", "")
            .split("[\\s_,;:.()\\[\\]-]+", 0);
    List<Measure> found = new ArrayList<>();
    for (int k = words.length - 1; k >= 0; k--) {
      // In "PV 5 kW output" the unit belongs to the number. A lone letter counts only at the end,
      // and not in "Zone W" or "Load A".
      boolean last = k == words.length - 1;
      boolean counted = k > 0 && words[k - 1].matches("\\d+");
      boolean rating = counted && !last;
      boolean suffix = last && k > 0 && !counted;
      boolean name =
          words[k].matches("\\p{L}")
              && (k == 0
                  || !last
                  || PLACE.matcher(words[k - 1]).matches()
                  || (words[k].equalsIgnoreCase("a") && !CURRENT.matcher(header).find()));
      if (!rating && !name) {
        Measure.of(words[k])
            .filter(unit -> unit.dimension() != Dimension.TIME || suffix)
            .filter(
                unit ->
                    unit.dimension() != Dimension.OTHER
                        || ELECTRICAL.matcher(unit.spelling()).matches())
            .ifPresent(found::add);
      }
    }
    return found;
  }

  /** Finds a zone such as Europe/Paris, CET/CEST, UTC or GMT+1. */
  public static Optional<ZoneId> zone(String header) {
    return REGION
        .matcher(header)
        .results()
        .map(MatchResult::group)
        .filter(region -> ZoneId.getAvailableZoneIds().contains(region))
        .findFirst()
        .or(() -> OFFSET.matcher(header).results().map(offset -> offset.group(1)).findFirst())
        .or(() -> abbreviated(header))
        .map(ZoneId::of)
        .or(() -> fromUtc(header));
  }

  /** In EST/EDT the last name, that of summer time, says that the clocks change. */
  private static Optional<String> abbreviated(String header) {
    return WORD_BREAK
        .splitAsStream(header)
        .flatMap(
            word ->
                ZONE_NAMES.entrySet().stream()
                    .filter(
                        known ->
                            word.matches(known.getKey())
                                || word.toLowerCase(Locale.ROOT).matches(known.getKey()))
                    .map(Map.Entry::getValue))
        .reduce((earlier, later) -> later);
  }

  private static Optional<ZoneId> fromUtc(String header) {
    Matcher zone = UTC.matcher(header);
    if (!zone.find()) {
      return Optional.empty();
    }
    int hours = zone.group(1) == null ? 0 : Integer.parseInt(zone.group(1));
    int minutes = zone.group(2) == null ? 0 : Integer.parseInt(zone.group(2));
    return Math.abs(hours) < 18 && minutes < 60
        ? Optional.of(ZoneOffset.ofHoursMinutes(hours, hours < 0 ? -minutes : minutes))
        : Optional.empty();
  }
}
