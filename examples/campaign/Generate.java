import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Writes menu.csv, which is made up. Run it in this folder: {@code java Generate.java}. */
public final class Generate {
  private static final List<String> REGIONS = List.of("coast", "city", "hills");
  private static final List<String> OFFERS = List.of("none", "email", "letter", "call");
  private static final double[] SPEND = {0, 0.5, 2, 5};
  private static final double[] USUAL_VALUE = {0, 1.5, 4, 8};

  private Generate() {}

  public static void main(String[] arguments) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("agent,option,value,spend,region"));
    for (int customer = 1; customer <= 90; customer++) {
      double interest = 0.2 + 1.6 * random.nextDouble();
      for (int offer = 0; offer < OFFERS.size(); offer++) {
        double value = USUAL_VALUE[offer] * interest * (0.8 + 0.4 * random.nextDouble());
        lines.add(
            String.format(
                Locale.ROOT,
                "c%02d,%s,%.2f,%.1f,%s",
                customer,
                OFFERS.get(offer),
                value,
                SPEND[offer],
                REGIONS.get(customer % 3)));
      }
    }
    Files.write(Path.of("menu.csv"), lines);
  }
}
