package org.aggopt.cli;

import static org.aggopt.cli.InProcess.aggopt;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.aggopt.io.FileInputs;
import org.aggopt.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options that settle how a file is read, and what the outputs show of the reading. */
class ReadingsIT {
  @TempDir Path folder;

  private Outcome solve(String options) throws IOException {
    Path stays =
        Files.writeString(
            folder.resolve("ev.csv"),
            "arrival,departure,energy_wh,max_power_kw\n2025-01-20 08:00,2025-01-20 12:00,10000,10\n");
    Path prices =
        Files.writeString(
            folder.resolve("p.csv"),
            """
            time,price (EUR/MWh)
            2025-01-20 07:00,90
            2025-01-20 08:00,80
            2025-01-20 10:00,85
            2025-01-20 11:00,70
            """);
    return aggopt(
        "solve optimal-control --time-zone Europe/Paris --time-step 1h --ev",
        stays,
        "--tariff",
        prices,
        "--out",
        folder.resolve("out"),
        options);
  }

  @Test
  void theOutputsShowEachColumnsUnitZoneStepAndRange() throws IOException {
    solve("--file-zone p.csv=UTC --file-zone ev.csv=Europe/Paris --fill hold").exits(0);

    Map<String, Object> result = new FileInputs().jsonObject(folder.resolve("out/result.json"));
    assertThat(result).containsEntry("objective", 0.8);
    List<String> readings =
        ((List<?>) result.get("readings")).stream().map(String::valueOf).toList();
    assertThat(readings)
        .anySatisfy(one -> assertThat(one).contains("arrival", "Europe/Paris", "T08:00+01:00"))
        .anySatisfy(one -> assertThat(one).contains("energy_wh", "converted to kWh", "max=10"))
        .anySatisfy(
            one ->
                assertThat(one)
                    .contains(
                        "p.csv",
                        "EUR/MWh",
                        "zone=UTC",
                        "stepSeconds=3600",
                        "T12:00Z",
                        "min=0.07",
                        "hold"));
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("How the inputs were read", "zone: UTC", "values from 0.07 to 0.09");
  }

  @Test
  void anOptionForAFileThatIsNoInputIsRefused() throws IOException {
    assertThat(solve("--file-zone prices.csv=UTC --fill hold").exits(2).err())
        .contains("--file-zone", "prices.csv");
  }
}
