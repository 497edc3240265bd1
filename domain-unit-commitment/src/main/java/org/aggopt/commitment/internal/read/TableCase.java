package org.aggopt.commitment.internal.read;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Inputs;
import org.aggopt.api.text.Prose;
import org.aggopt.commitment.internal.model.Case;
import org.aggopt.commitment.internal.model.ThermalUnit;
import org.aggopt.commitment.internal.read.PeriodTable.Horizon;

/**
 * The tables that make a case.
 *
 * @param units a row for each thermal unit
 * @param demand the demand, and any reserve requirement, by period
 * @param demandColumn the column of the demand, if the user named it
 * @param renewables a column for each renewable plant
 * @param zone the zone of times that have no offset, if known
 */
public record TableCase(
    Path units,
    PeriodFile demand,
    Optional<String> demandColumn,
    Optional<PeriodFile> renewables,
    Optional<ZoneId> zone) {
  /** {@return the case} */
  public Case read(Inputs inputs, Consumer<String> warnings) {
    PeriodTable needs = new PeriodTable(demand, inputs, zone);
    Optional<Column> reserve = find(needs, "reserves", "reserve", "reserve_mw");
    List<Column> others = new ArrayList<>(needs.values());
    reserve.ifPresent(others::remove);
    Column load = loadColumn(needs, others);
    others.remove(load);
    if (!others.isEmpty()) {
      warnings.accept(
          "%s: only %s and a column named reserves are read, and not %s"
              .formatted(needs.table().source(), load.name(), Prose.list(names(others), 5)));
    }
    Horizon horizon = needs.horizon(load);
    List<ThermalUnit> thermal = UnitTable.read(units, horizon.periods(), inputs, warnings);
    return new Case(
        needs.profile(load, horizon),
        needs.profileOrZero(reserve, horizon),
        thermal,
        renewables
            .map(
                file -> RenewablesTable.read(new PeriodTable(file, inputs, zone), horizon, thermal))
            .orElse(List.of()));
  }

  private Column loadColumn(PeriodTable needs, List<Column> candidates) {
    return demandColumn
        .map(needs.table()::column)
        .or(() -> find(needs, "demand", "demand_mw", "load", "load_mw"))
        .or(() -> candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty())
        .orElseThrow(
            () ->
                new InputException(
                    "%s has no column named demand; choose one of %s with --demand-column"
                        .formatted(
                            needs.table().source(),
                            Prose.list(names(needs.table().columns()), 8))));
  }

  private static Optional<Column> find(PeriodTable file, String... names) {
    return Stream.of(names).map(file.table()::find).flatMap(Optional::stream).findFirst();
  }

  private static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }
}
