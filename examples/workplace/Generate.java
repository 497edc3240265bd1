import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Writes the sample workplace: two months of made-up charging sessions, and a made-up rate. Run
 * {@code java examples/workplace/Generate.java examples/workplace}.
 */
final class Generate {
  private static final LocalDate FIRST = LocalDate.of(2025, 6, 1);
  private static final double CHARGER_KW = 7.2;

  private Generate() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments.length > 0 ? arguments[0] : ".");
    Files.write(folder.resolve("sessions.csv"), sessions());
    Files.writeString(folder.resolve("rate.json"), rate());
  }

  /** Most come for the working day, and some for a visit. */
  private static List<String> sessions() {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("Session,Start,End,Energy (kWh)"));
    for (LocalDate day : FIRST.datesUntil(FIRST.plusMonths(2)).toList()) {
      int count = day.getDayOfWeek().getValue() > 5 ? random.nextInt(2) : random.nextInt(4, 10);
      for (int car = 0; car < count; car++) {
        boolean isStaff = random.nextDouble() < 0.75;
        int arrival = isStaff ? random.nextInt(420, 600) : random.nextInt(600, 960);
        int minutes = isStaff ? random.nextInt(420, 600) : random.nextInt(90, 300);
        double kwh = Math.min(random.nextDouble(5, 28), 0.7 * CHARGER_KW * minutes / 60);
        LocalDateTime start = day.atStartOfDay().plusMinutes(arrival);
        rows.add(
            String.format(
                    Locale.ROOT,
                    "s%d,%s,%s,%.2f",
                    rows.size(),
                    start,
                    start.plusMinutes(minutes),
                    kwh)
                .replace('T', ' '));
      }
    }
    return rows;
  }

  /** Weekday afternoons are dear, and have a demand charge of their own. */
  private static String rate() {
    int[] weekday = IntStream.range(0, 24).map(hour -> hour >= 14 && hour < 19 ? 1 : 0).toArray();
    return """
        {
          "name": "Sample General Service, time of use",
          "energyratestructure": [[{"rate": 0.11, "adj": 0.01}], [{"rate": 0.23, "adj": 0.01}]],
          "flatdemandstructure": [[{"rate": 14}]],
          "flatdemandmonths": [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
          "demandratestructure": [[{"rate": 0}], [{"rate": 9}]],
          "demandwindow": 15,
          "fixedchargefirstmeter": 40,
          "fixedchargeunits": "$/month",
          "energyweekdayschedule": %1$s,
          "energyweekendschedule": %2$s,
          "demandweekdayschedule": %1$s,
          "demandweekendschedule": %2$s
        }
        """
        .formatted(eachMonth(weekday), eachMonth(new int[24]));
  }

  private static String eachMonth(int[] hours) {
    return "[\n    "
        + String.join(",\n    ", Collections.nCopies(12, Arrays.toString(hours)))
        + "\n  ]";
  }
}
