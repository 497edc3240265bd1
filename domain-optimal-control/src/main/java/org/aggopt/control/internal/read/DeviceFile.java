package org.aggopt.control.internal.read;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aggopt.api.device.Parameters;
import org.aggopt.api.input.Column;
import org.aggopt.api.input.InputException;
import org.aggopt.api.input.Table;
import org.aggopt.api.input.TableQuery;
import org.aggopt.api.input.Unit;
import org.aggopt.api.plugin.Request;
import org.aggopt.api.text.Prose;
import org.aggopt.control.internal.fleet.Require;
import org.aggopt.control.internal.site.Network;
import org.jspecify.annotations.Nullable;

/** A file with one device in each row, seen through the user's {@link ColumnMapping}. */
public final class DeviceFile {
  static final String TRANSACTION = "transaction_id";

  private static final String ID = "id";
  private static final String NODE = "node";
  private static final double SUSPECT_MEDIAN = 1000;
  private static final int SHORTEST_LOOKALIKE = 5;
  private static final ColumnMapping.Unit AS_GIVEN = new ColumnMapping.Unit("", 1);

  private final String kind;
  private final long firstRow;
  private final ColumnMapping mapping;
  private final Request request;
  private final Table table;
  private final Map<String, Optional<Column>> texts = new HashMap<>();
  private final Map<String, Field> fields = new HashMap<>();

  /** Where the numbers of one role come from. */
  private record Field(@Nullable Column column, ColumnMapping.Unit unit, OptionalDouble fallback) {}

  DeviceFile(DeviceSource source, ColumnMapping mapping, Request request) {
    kind = source.kind();
    firstRow = source.firstRow();
    this.mapping = mapping;
    this.request = request;
    table = source.read(request.inputs(), query(kind, mapping));
    texts.put(ID, textColumn(ID));
  }

  /** Keeps the spelling of the columns that hold names. */
  static TableQuery query(String kind, ColumnMapping mapping) {
    return TableQuery.USUAL.withTextColumns(
        Stream.of(ID, NODE, TRANSACTION)
            .flatMap(
                role ->
                    Stream.concat(
                        mapping.headers(kind, role).stream().map(Options.Assignment::value),
                        Stream.of(role)))
            .toList());
  }

  public Table table() {
    return table;
  }

  public String id(int row) {
    String id = text(ID, row);
    return id.isEmpty() ? Long.toString(firstRow + row + 1) : id;
  }

  boolean hasId(int row) {
    return !text(ID, row).isEmpty();
  }

  /** Empty if the cell is, or the column is missing. */
  String text(String role, int row) {
    Optional<Column> column = texts.computeIfAbsent(role, this::textColumn);
    return column.isPresent() ? column.get().text(row) : "";
  }

  private Optional<Column> textColumn(String role) {
    return mapped(role, table::find).or(() -> table.find(role));
  }

  /** Without a network every device is at the site, whatever its row says. */
  int node(int row, Network network) {
    String name = network.size() > 1 ? text(NODE, row) : "";
    return network
        .number(name)
        .orElseThrow(() -> new IllegalArgumentException(NetworkFile.unknown(name, network)));
  }

  /** The one column of a time, or its date and its time of day. */
  List<Column> timeColumns(String role) {
    return mapped(role, this::oneOrTwo)
        .or(() -> oneOrTwo(role))
        .or(() -> oneOrTwo(role + "_date+" + role + "_time"))
        .or(() -> oneOrTwo(role + "_time"))
        .orElseThrow(() -> missing(role, ""));
  }

  public Parameters row(int row) {
    return new Parameters() {
      @Override
      public double number(String column) {
        double value = number(column, Double.NaN);
        if (!Double.isNaN(value)) {
          return value;
        }
        Column source = field(column).column;
        if (source == null) {
          throw missing(
              column,
              ", or give all rows one value with --default "
                  + ColumnMapping.role(column)
                  + "=VALUE");
        }
        throw new IllegalArgumentException(source.name() + " has no value");
      }

      @Override
      public double number(String column, double fallback) {
        Field field = field(column);
        if (field.column == null || field.column.isMissing(row)) {
          return field.fallback.orElse(fallback);
        }
        double value = field.unit.convert(field.column.numbers()[row]);
        if (!(Math.abs(value) <= Require.LARGEST)) {
          throw new IllegalArgumentException(
              field.column.name()
                  + " is \""
                  + field.column.text(row)
                  + "\", which is "
                  + (Double.isNaN(value) ? "no number" : "too large"));
        }
        return value;
      }
    };
  }

  private Field field(String column) {
    return fields.computeIfAbsent(column, this::locate);
  }

  private Field locate(String name) {
    OptionalDouble fallback = mapping.fallback(kind, name);
    Field field =
        mapped(name, header -> withUnit(name, header, fallback))
            .or(() -> standard(name, fallback))
            .orElse(new Field(null, AS_GIVEN, fallback));
    if (field.column != null
        && field.unit.equals(AS_GIVEN)
        && field.column.cellUnit().isPresent()) {
      return inOwnUnit(name, field.column, fallback);
    } else if (field.column != null && field.unit.equals(AS_GIVEN)) {
      checkSize(name, field.column);
    } else if (field.column == null && fallback.isEmpty()) {
      checkLookalikes(ColumnMapping.role(name));
    }
    return field;
  }

  /** Converts cells that state their unit, as {@code 22500 Wh} does. */
  private static Field inOwnUnit(String name, Column column, OptionalDouble fallback) {
    List<ColumnMapping.Unit> units = ColumnMapping.units(name);
    return switch (units.isEmpty() ? "" : units.get(0).name()) {
      case "" -> new Field(column, AS_GIVEN, fallback);
      case "kW" -> new Field(column.in(Unit.KILOWATT), AS_GIVEN, fallback);
      case "kWh" -> new Field(column.in(Unit.KILOWATT_HOUR), AS_GIVEN, fallback);
      case "C" -> new Field(column.in(Unit.CELSIUS), AS_GIVEN, fallback);
      default -> new Field(column, unit(name, column.cellUnit().orElseThrow()), fallback);
    };
  }

  /** Looks under the column's own name, the same with another unit, and the bare role. */
  private Optional<Field> standard(String name, OptionalDouble fallback) {
    Map<String, ColumnMapping.Unit> spellings = new LinkedHashMap<>();
    spellings.put(name, AS_GIVEN);
    for (ColumnMapping.Unit unit : ColumnMapping.units(name)) {
      spellings.putIfAbsent(ColumnMapping.role(name) + "_" + unit.name(), unit);
    }
    spellings.putIfAbsent(ColumnMapping.role(name), AS_GIVEN);
    return spellings.entrySet().stream()
        .flatMap(
            spelling ->
                table
                    .find(spelling.getKey())
                    .map(column -> new Field(column, spelling.getValue(), fallback))
                    .stream())
        .findFirst();
  }

  /** A header may hold a colon itself, so it is first tried whole. */
  private Optional<Field> withUnit(String name, String header, OptionalDouble fallback) {
    int colon = header.lastIndexOf(':');
    if (colon < 0 || table.find(header).isPresent()) {
      return table.find(header).map(column -> new Field(column, stated(name, column), fallback));
    }
    return table
        .find(header.substring(0, colon))
        .map(
            column -> new Field(column, unit(name, header.substring(colon + 1).strip()), fallback));
  }

  /** The unit that a header ends in, as in {@code Total (Wh)}, if it is not the standard one. */
  private static ColumnMapping.Unit stated(String name, Column column) {
    return ColumnMapping.units(name).stream()
        .filter(unit -> unit.size() != 1 && ColumnMapping.endsIn(column.name(), unit.name()))
        .findFirst()
        .orElse(AS_GIVEN);
  }

  private static ColumnMapping.Unit unit(String name, String spelling) {
    List<ColumnMapping.Unit> units = ColumnMapping.units(name);
    String known = units.stream().map(ColumnMapping.Unit::name).collect(Collectors.joining(", "));
    return units.stream()
        .filter(unit -> unit.name().equalsIgnoreCase(spelling))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--column "
                        + ColumnMapping.role(name)
                        + " cannot be in \""
                        + spelling
                        + "\"; "
                        + (units.isEmpty() ? "give no unit" : "give one of " + known)));
  }

  private Optional<List<Column>> oneOrTwo(String header) {
    String[] parts = header.split("\\+", 2);
    return table
        .find(header)
        .map(List::of)
        .or(
            () ->
                parts.length < 2
                    ? Optional.empty()
                    : table
                        .find(parts[0].strip())
                        .flatMap(
                            date -> table.find(parts[1].strip()).map(time -> List.of(date, time))));
  }

  /** The first of the user's headers for a role that this file has. */
  private <T> Optional<T> mapped(String name, Function<String, Optional<T>> lookUp) {
    for (Options.Assignment given : mapping.headers(kind, name)) {
      Optional<T> found = lookUp.apply(given.value());
      if (found.isPresent()) {
        mapping.markUsed(given);
        return found;
      }
    }
    return Optional.empty();
  }

  /** An optional column under a header of the user's own would be passed over in silence. */
  private void checkLookalikes(String role) {
    String wanted = String.join("", ColumnMapping.words(role));
    for (Column column : table.columns()) {
      String header = String.join("", ColumnMapping.words(column.name()));
      if (Math.min(header.length(), wanted.length()) >= SHORTEST_LOOKALIKE
          && (header.startsWith(wanted) || wanted.startsWith(header))) {
        request.warn(
            "%s: %s is not read as %s; if it should be, give --column \"%3$s=%2$s\""
                .formatted(table.source(), column.name(), role));
      }
    }
  }

  private void checkSize(String name, Column column) {
    List<ColumnMapping.Unit> units = ColumnMapping.units(name);
    if (units.isEmpty() || !units.get(0).name().startsWith("kW")) {
      return;
    }
    double[] values = Arrays.stream(column.numbers()).filter(value -> value > 0).sorted().toArray();
    if (values.length > 0 && values[values.length / 2] >= SUSPECT_MEDIAN) {
      request.warn(
          "%s: %s is read as %s, and half of its values are %s or more; if they are in %s, give --column \"%s=%s:%s\""
              .formatted(
                  table.source(),
                  column.name(),
                  units.get(0).name(),
                  Prose.number(values[values.length / 2]),
                  units.get(1).name(),
                  ColumnMapping.role(name),
                  column.name(),
                  units.get(1).name()));
    }
  }

  private InputException missing(String name, String otherFix) {
    String wanted =
        mapping.headers(kind, name).stream()
            .map(Options.Assignment::value)
            .findFirst()
            .orElse(name);
    List<String> headers = table.columns().stream().map(Column::name).toList();
    return new InputException(
        "%s has no column \"%s\", only %s; name the right one with --column %s=HEADER%s%s"
            .formatted(
                table.source(),
                wanted,
                Prose.list(headers, 30),
                ColumnMapping.role(name),
                ColumnMapping.units(name).isEmpty() ? "" : "[:UNIT]",
                otherFix));
  }
}
