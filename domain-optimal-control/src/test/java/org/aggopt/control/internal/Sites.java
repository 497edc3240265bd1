package org.aggopt.control.internal;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.aggopt.control.ControlDomain;
import org.aggopt.control.internal.fleet.Schedule;
import org.aggopt.io.CsvRows;
import org.aggopt.testing.Run;

/** Runs of the domain, with a plugin's kind of device, and files for them. */
public final class Sites {
  public static final Path EXAMPLES = Run.EXAMPLES.resolve("fleet");
  public static final String SESSIONS = "id,arrival,departure,energy_kwh,max_power_kw";

  private Sites() {}

  public static Run<Schedule> run(Object... line) {
    Run<Schedule> run = new Run<>(new ControlDomain(), line);
    run.request.extensions(service -> List.of(new Rooms.Type()));
    return run;
  }

  /** An hour of the day that the tests use. */
  public static String at(int hour) {
    return "2025-01-15 " + (hour < 10 ? "0" : "") + hour + ":00";
  }

  public static Path hourly(Path folder, double... values) {
    Stream<String> rows =
        IntStream.range(0, values.length).mapToObj(hour -> at(hour) + "," + values[hour]);
    return Run.file(folder, Stream.concat(Stream.of("time,value"), rows).toArray(String[]::new));
  }

  /** A device's power in each hour. */
  public static double[] powers(Run<Schedule> run, String device, int hours) {
    double[] powers = new double[hours];
    run.rows("solution.csv").stream()
        .filter(row -> row.get(0).equals(device))
        .forEach(
            row ->
                powers[Integer.parseInt(row.get(1).toString().substring(11, 13))] =
                    (Double) row.get(2));
    return powers;
  }

  /** Writes the files that a later run reads. */
  public static Path saved(Run<Schedule> run, Path folder) throws IOException {
    Path out = Files.createTempDirectory(folder, "plan");
    for (String name : List.of("solution.csv", "aggregate.csv", "plan.json")) {
      StringWriter text = new StringWriter();
      CsvRows rows = new CsvRows(text);
      rows.add(run.header(name).toArray());
      run.rows(name).forEach(row -> rows.add(row.toArray()));
      Files.writeString(out.resolve(name), text.toString());
    }
    return out;
  }
}
