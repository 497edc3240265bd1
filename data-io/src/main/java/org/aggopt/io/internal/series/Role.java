package org.aggopt.io.internal.series;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.aggopt.io.internal.table.FileColumn;
import org.aggopt.io.internal.value.HeaderWords;
import org.aggopt.io.internal.value.Measure;
import org.jspecify.annotations.Nullable;

/** What a column's header says that it holds, in English and the languages of Europe's markets. */
@SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
enum Role {
  TIME(
      "time date datetime timestamp datum zeit zeitstempel zeitpunkt uhrzeit tijd fecha horodate epoch unix yyyy yyyymmdd hhmm ts t dt day utc start begin from end period",
      "time|date|datum|epoch|unix|yyyy|hhmm"),
  START(
      "start starts starting begin beginning from hb von ab beginn anfang debut d\u00e9but van desde inicio",
      "start|begin"),
  END(
      "end ends ending ended to until stop he bis ende fin tot eind hasta settlementdate",
      "(hour|period|interval|time|date|stamp|delivery)end|(?<![a-z])(end|eind|stop)(time|date|zeit|tijd|datum)|validto"),
  /** A time that says when a row was made, not what it is about. */
  ISSUED("publish published publication created updated issued modified retrieved"),
  YEAR("year yr yyyy jahr ann\u00e9e annee a\u00f1o ano anno jaar"),
  MONTH("month mo mon mm monat mois mes mese maand"),
  DAY("day dy dd dom tag jour d\u00eda dia giorno dag"),
  HOUR(
      "hour hours hr hh he hb h hourending time hhmm hrmn stunde uhrzeit heure heures hora ora uur"),
  MINUTE("minute minutes min mi mn minuto"),
  PERIOD(
      "period sp interval slot isp ptu pte mtu quarter qh halfhour half block position periode p\u00e9riode periodo viertelstunde kwartier"),
  LOCAL("local lokal locale"),
  /** The days on which a row holds. */
  DAYS("day days weekday weekdays daytype month months season"),
  CURRENCY("currency w\u00e4hrung devise valuta"),
  DURATION("duration length dauer dur\u00e9e duur"),
  UNIT("unit units uom einheit unit\u00e9 eenheid");

  private final Set<String> words;

  /** Finds the role in words that are run together, as in HOURENDING. */
  private final @Nullable Pattern within;

  Role(String words) {
    this(words, null);
  }

  Role(String words, @Nullable String within) {
    this.words = Set.of(words.split(" ", -1));
    this.within = within == null ? null : Pattern.compile(within, Pattern.CASE_INSENSITIVE);
  }

  boolean of(FileColumn column) {
    return HeaderWords.mention(column.label(), words)
        || (within != null && within.matcher(column.name()).find());
  }

  /** Tells whether it is all that a short header speaks of, as in "Delivery hour". */
  boolean isAllOf(FileColumn column) {
    List<String> all = HeaderWords.of(column.name().replaceAll("[(\\[].*", ""));
    return all.stream().anyMatch(words::contains) && all.size() <= 3 && !isQuantity(column);
  }

  /** Tells whether a column has a unit that no time has. */
  static boolean isQuantity(FileColumn column) {
    return column
        .measure()
        .filter(unit -> !unit.mayBeName() && unit.dimension() != Measure.Dimension.TIME)
        .isPresent();
  }
}
