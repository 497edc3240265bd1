package org.aggopt.cli.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aggopt.api.output.Chart;
import org.aggopt.api.output.Headline;
import org.aggopt.api.output.Lanes;
import org.aggopt.api.output.Listing;
import org.aggopt.api.result.Result;

/**
 * What a domain has to show of a result.
 *
 * @param unit what follows a value of the objective; empty if it has none
 * @param summary its lines, each with its label
 */
public record Exhibits(
    Optional<Headline> headline,
    String unit,
    List<Map.Entry<String, String>> summary,
    List<Chart> charts,
    Optional<Lanes> lanes,
    List<Listing> listings) {
  public static final Exhibits NONE =
      new Exhibits(Optional.empty(), "", List.of(), List.of(), Optional.empty(), List.of());

  /** The headline, unless the reader must first learn that the solution cannot be used. */
  public Optional<Headline> leading(Result<?> result) {
    return headline.filter(answer -> Verdict.tone(result) != Page.Tone.FAILURE);
  }

  /** A value of the objective, with its unit. */
  public String inUnit(String figure) {
    return (figure + " " + unit).strip();
  }
}
