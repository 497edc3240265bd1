package org.aggopt.control.internal.ocpp;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.aggopt.api.output.Document;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.plan.Charger;

/** A version of the protocol, and its {@code SetChargingProfile} request. */
public enum Ocpp {
  V1_6("1.6"),
  V2_0_1("2.0.1");

  private static final int LONGEST_TRANSACTION = 36;

  private final String spelling;

  Ocpp(String spelling) {
    this.spelling = spelling;
  }

  public static Ocpp parse(String text) {
    return Arrays.stream(values())
        .filter(version -> version.spelling.equals(text.strip()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("give 1.6 or 2.0.1"));
  }

  /** The most periods that its schema allows in a schedule. */
  public int mostPeriods() {
    return this == V1_6 ? Integer.MAX_VALUE : 1024;
  }

  /** Throws an {@link IllegalArgumentException} unless the id is empty or one of this version. */
  public void requireTransaction(String id) {
    if (this == V1_6 ? !(id.isEmpty() || isInteger(id)) : id.length() > LONGEST_TRANSACTION) {
      String allowed =
          this == V1_6
              ? "a whole number of 32 bits"
              : "at most " + LONGEST_TRANSACTION + " characters";
      throw new IllegalArgumentException(
          "transaction_id is "
              + Prose.quote(id)
              + "; in OCPP "
              + spelling
              + " it must be "
              + allowed);
    }
  }

  private static boolean isInteger(String text) {
    return text.matches("-?\\d{1,18}") && Long.parseLong(text) == (int) Long.parseLong(text);
  }

  /** Version 2.0.1 takes a transaction's profile only with its id; else it takes a default. */
  boolean needsDefault(Charger charger) {
    return this == V2_0_1 && charger.transaction().isEmpty();
  }

  /**
   * Makes a request. Its schedule has no duration, so its last period holds for as long as it does.
   *
   * @param end until when a default profile is valid
   */
  Document request(
      int id, Charger charger, Instant start, Instant end, String unit, List<Document> periods) {
    Document profile = new Document().put(this == V1_6 ? "chargingProfileId" : "id", id);
    if (!charger.transaction().isEmpty()) {
      profile.put(
          "transactionId",
          this == V1_6 ? Integer.valueOf(charger.transaction()) : charger.transaction());
    }
    profile.put("stackLevel", 0).put("chargingProfileKind", "Absolute");
    profile.put("chargingProfilePurpose", needsDefault(charger) ? "TxDefaultProfile" : "TxProfile");
    if (needsDefault(charger)) {
      profile.put("validFrom", start.toString()).put("validTo", end.toString());
    }
    Document schedule = this == V1_6 ? new Document() : new Document().put("id", id);
    schedule
        .put("startSchedule", start.toString())
        .put("chargingRateUnit", unit)
        .put("chargingSchedulePeriod", periods);
    return this == V1_6
        ? new Document()
            .put("connectorId", charger.connector())
            .put("csChargingProfiles", profile.put("chargingSchedule", schedule))
        : new Document()
            .put("evseId", charger.connector())
            .put("chargingProfile", profile.put("chargingSchedule", List.of(schedule)));
  }

  @Override
  public String toString() {
    return spelling;
  }
}
