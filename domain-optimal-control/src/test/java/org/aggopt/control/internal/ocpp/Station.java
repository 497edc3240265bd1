package org.aggopt.control.internal.ocpp;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aggopt.api.output.Document;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.testing.Run;

/** Reads profiles of OCPP 1.6 as chargers do, and knows nothing of how they were planned. */
final class Station {
  private final Map<String, Document> schedules = new HashMap<>();

  /** Each profile replaces the one that its vehicle had. */
  Station receive(Run<Schedule> run) {
    List<List<Object>> owners = run.rows("profiles.csv");
    for (int row = 0; row < owners.size(); row++) {
      Document payload = (Document) run.rows("profiles.jsonl").get(row).get(0);
      schedules.put(
          (String) owners.get(row).get(0),
          payload.document("csChargingProfiles").document("chargingSchedule"));
    }
    return this;
  }

  List<Document> periods(String vehicle) {
    return schedules.get(vehicle).list("chargingSchedulePeriod", Document.class);
  }

  /** The limit in each second of a stretch, in the profile's unit; infinite where it sets none. */
  double[] limits(String vehicle, Instant from, int seconds) {
    double[] limits = new double[seconds];
    Arrays.fill(limits, Double.POSITIVE_INFINITY);
    if (schedules.containsKey(vehicle)) {
      long start =
          Duration.between(from, Instant.parse(schedules.get(vehicle).text("startSchedule")))
              .toSeconds();
      for (Document period : periods(vehicle)) {
        double begin = (double) start + period.number("startPeriod");
        Arrays.fill(
            limits, (int) Math.max(0, Math.min(seconds, begin)), seconds, period.number("limit"));
      }
    }
    return limits;
  }
}
