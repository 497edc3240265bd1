package org.aggopt.control.internal.ocpp;

import java.nio.charset.StandardCharsets;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.aggopt.api.output.AgentTable;
import org.aggopt.api.output.Document;
import org.aggopt.api.output.Report;
import org.aggopt.api.output.Tally;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Agent;
import org.aggopt.control.internal.fleet.Fleet;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.control.internal.site.Timeline;
import org.aggopt.control.internal.vehicle.Vehicle;

/**
 * Writes a charging profile for each vehicle that is still to be plugged in. A payload has no place
 * for the vehicle's id, so a second file tells whose each profile is.
 */
public final class Profiles {
  private static final String FEEDING = "profiles:feeding";
  private static final String CUT = "profiles:cut";
  private static final String UNNAMED = "profiles:unnamed";

  private final Ocpp version;
  private final Fleet fleet;
  private final Timeline timeline;
  private final List<Connector> connectors;

  /** The connectors are those of the first devices. */
  public Profiles(Ocpp version, Fleet fleet, Timeline timeline, List<Connector> connectors) {
    this.version = version;
    this.fleet = fleet;
    this.timeline = timeline;
    this.connectors = connectors;
  }

  /** A charger's set points in whole seconds and watts. Neither version can ask it to feed back. */
  private final class Periods implements Agent.SetPoints {
    final List<Document> list = new ArrayList<>();
    long start;
    long end;
    long watts = -1;
    boolean isFeeding;
    boolean isCut;

    Periods(int device, Schedule schedule) {
      if (device < fleet.size() && fleet.agent(device).kind().equals(Vehicle.KIND)) {
        fleet.agent(device).setPoints(schedule, this);
      }
    }

    @Override
    public void hold(double from, double to, double kw) {
      long begins = Math.round(from * timeline.step().toSeconds());
      long ends = Math.round(to * timeline.step().toSeconds());
      if (ends <= begins) {
        return;
      }
      long limit = Math.max(0, Math.round(1000 * kw));
      isFeeding |= Math.round(1000 * kw) < 0;
      isCut |= version == Ocpp.V2_0_1 && limit != watts && list.size() == Ocpp.MOST_PERIODS;
      if (!isCut) {
        start = list.isEmpty() ? begins : start;
        end = ends;
        if (limit != watts) {
          list.add(new Document().put("startPeriod", begins - start).put("limit", limit));
          watts = limit;
        }
      }
    }
  }

  public List<AgentTable<Schedule>> tables() {
    return List.of(
        AgentTable.jsonLines(
            "profiles.jsonl",
            (device, schedule, rows) -> {
              Periods periods = new Periods(device, schedule);
              if (!periods.list.isEmpty()) {
                rows.add(
                    version.request(
                        id(device),
                        connector(device),
                        timeline.start().truncatedTo(ChronoUnit.SECONDS).plusSeconds(periods.start),
                        periods.end - periods.start,
                        periods.list));
              }
            }),
        new AgentTable<>(
            "profiles.csv",
            List.of("device", "profile_id"),
            (device, schedule, rows) -> {
              if (!new Periods(device, schedule).list.isEmpty()) {
                rows.add(fleet.id(device), id(device));
              }
            }));
  }

  /**
   * A station replaces the profile that has the same id, and in 2.0.1 refuses a second one for a
   * transaction. So the id follows from the vehicle's, and not from its place in today's files.
   */
  private int id(int device) {
    CRC32C checksum = new CRC32C();
    checksum.update(fleet.id(device).getBytes(StandardCharsets.UTF_8));
    return 1 + (int) (checksum.getValue() % Integer.MAX_VALUE);
  }

  private Connector connector(int device) {
    return device < connectors.size() ? connectors.get(device) : Connector.USUAL;
  }

  public void tally(int device, Schedule schedule, Tally tally) {
    Periods periods = new Periods(device, schedule);
    tally.sums(FEEDING, 1)[0] += periods.isFeeding ? 1 : 0;
    tally.sums(CUT, 1)[0] += periods.isCut ? 1 : 0;
    tally.sums(UNNAMED, 1)[0] +=
        !periods.list.isEmpty() && connector(device).transaction().isEmpty() ? 1 : 0;
  }

  /** Warns of what the profiles cannot say. */
  public void report(Report report, boolean meetsLimits) {
    long feeding = (long) report.tally().sums(FEEDING, 1)[0];
    long cut = (long) report.tally().sums(CUT, 1)[0];
    long unnamed = (long) report.tally().sums(UNNAMED, 1)[0];
    if (!meetsLimits) {
      report.warn(
          "profiles.jsonl holds a schedule that breaks a limit; do not send it to chargers");
    }
    if (timeline.zone().isEmpty()) {
      report.warn(
          "no input states a time zone, so profiles.jsonl takes the times as UTC; give --time-zone if that is wrong");
    }
    if (version == Ocpp.V1_6 && unnamed > 0) {
      report.warn(
          "OCPP 1.6 asks for the transactionId, which is missing from "
              + Prose.count(unnamed, "profile")
              + "; add it when the transaction has begun, or give the column transaction_id");
    }
    if (feeding > 0) {
      report.warn(
          "OCPP "
              + version
              + " cannot ask a vehicle to feed back, so the limit is 0 W in "
              + Prose.count(feeding, "profile")
              + " where solution.csv discharges; the site then draws more than planned");
    }
    if (cut > 0) {
      report.warn(
          "OCPP "
              + version
              + " allows "
              + Prose.count(Ocpp.MOST_PERIODS)
              + " periods, which cuts "
              + Prose.count(cut, "profile")
              + " short and leaves the rest of the stay unlimited; replan by then, or give a longer --time-step");
    }
  }
}
