package org.aggopt.io.internal.format.json;

import static org.aggopt.io.internal.format.json.JsonRecords.isFlat;
import static org.aggopt.io.internal.format.json.JsonTree.values;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Heading;
import org.aggopt.io.internal.layout.Kind;
import org.aggopt.io.internal.layout.Layout;
import org.aggopt.io.internal.layout.Notes;
import org.aggopt.io.internal.table.Content;
import org.aggopt.io.internal.table.RecordSource;
import org.aggopt.io.internal.table.RecordTable;
import org.apache.commons.io.function.IOSupplier;

/**
 * Finds the tables within a JSON object: lists of records or rows, lists of equal length, and
 * objects whose keys are times or row numbers.
 */
final class JsonTables {
  /**
   * A list this short, such as a site's coordinates, only describes one with ten times its rows.
   */
  private static final int MOST_DESCRIBING = 5;

  private static final List<String> NAME_LISTS =
      List.of("columns", "column_names", "fields", "header", "headers");

  private final ReadContext context;
  private final Map<JsonNode, Integer> lines;
  private final List<Found> found = new ArrayList<>();
  private final Notes notes = new Notes();

  /** Columns by their path, grouped by their length or by their keys. */
  private final Map<Object, Map<String, JsonNode>> columns = new LinkedHashMap<>();

  private record Found(String path, int rows, boolean digits, IOSupplier<Content> content) {}

  private JsonTables(Map<JsonNode, Integer> lines, ReadContext context) {
    this.lines = lines;
    this.context = context;
  }

  /** Gives nothing if the object is better read as one record. */
  static Optional<Content> search(JsonNode root, Map<JsonNode, Integer> lines, ReadContext context)
      throws IOException {
    JsonTables tables = new JsonTables(lines, context);
    boolean literal = values(root).allMatch(value -> value.isArray() && isFlat(value));
    tables.visit("", root);
    if (literal && tables.columns.size() > 1) {
      List<String> lengths =
          tables.columns.values().stream()
              .map(group -> group.entrySet().iterator().next())
              .map(list -> Prose.quote(list.getKey()) + " has " + list.getValue().size())
              .toList();
      throw context.error(
          "its lists differ in length: "
              + Prose.list(lengths, 3)
              + "; give each column a value or null in every row");
    }
    // A record may have a list among its numbers, as tags or a history.
    boolean record = values(root).anyMatch(value -> value.isValueNode() && hasDigits(value));
    tables.columns.values().stream()
        .filter(group -> !record || group.size() > 1 || group.values().iterator().next().isObject())
        .forEach(group -> tables.addColumns(group, literal));
    Optional<Found> chosen = tables.choose(record);
    return chosen.isEmpty() ? Optional.empty() : Optional.of(chosen.get().content.get());
  }

  private Optional<Found> choose(boolean record) {
    List<String> paths = found.stream().map(Found::path).toList();
    OptionalInt named = context.named(paths);
    List<Found> ranked =
        found.stream()
            .filter(table -> table.digits || (found.size() == 1 && !record))
            .sorted(Comparator.comparingInt(table -> -table.rows))
            .toList();
    if (named.isPresent()) {
      return Optional.of(found.get(named.getAsInt()));
    } else if (ranked.size() > 1
        && ranked.get(1).rows > Math.min(MOST_DESCRIBING, ranked.get(0).rows / 10)) {
      throw context.choice("it holds several tables", paths);
    }
    return ranked.stream().findFirst();
  }

  private void visit(String path, JsonNode node) {
    List<String> keys = keys(node);
    boolean indexed =
        !keys.isEmpty()
            && keys.stream().allMatch(key -> key.matches("\\d+") || Kind.ofText(key) == Kind.TIME);
    Optional<JsonNode> names =
        NAME_LISTS.stream()
            .map(node::path)
            .filter(list -> list.isArray() && isFlat(list))
            .findFirst();
    JsonNode data = node.path("data");
    if ((node.isArray() || indexed) && isFlat(node)) {
      columns
          .computeIfAbsent(indexed ? keys : node.size(), same -> new LinkedHashMap<>())
          .put(path, node);
    } else if (node.isArray() && values(node).allMatch(JsonTables::wrapsOneList)) {
      for (int k = 0; k < node.size(); k++) {
        visit(
            node.size() == 1 ? path : join(path, node.get(k).path("name").asText("" + (k + 1))),
            node.get(k));
      }
    } else if (node.isArray() || (indexed && values(node).allMatch(JsonTables::isRecord))) {
      addRows(path, node, List.of(), keys);
      values(node)
          .filter(item -> item.has("name") && !hasDigits(item))
          .forEach(field -> note(field.get("name").asText(), field));
    } else if (data.isArray() && !isFlat(data) && names.isPresent()) {
      JsonNode index = node.path("index");
      addRows(
          join(path, "data"),
          data,
          texts(names.get()),
          index.size() == data.size() ? texts(index) : List.of());
      note("", node);
      values(node).filter(JsonNode::isObject).forEach(more -> note("", more));
    } else {
      note(path.substring(path.lastIndexOf('.') + 1), node);
      node.properties().stream()
          .filter(field -> field.getValue().isContainerNode() && !namesUnits(field))
          .forEach(field -> visit(join(path, field.getKey()), field.getValue()));
    }
  }

  /** Keeps what an object states of units and zones; it may describe the column of its own name. */
  private void note(String name, JsonNode object) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (namesUnits(field)) {
        field
            .getValue()
            .properties()
            .forEach(unit -> notes.addUnit(unit.getKey(), unit.getValue().asText()));
      } else if (field.getValue().isValueNode()) {
        notes.add(name, field.getKey(), field.getValue().asText());
      }
    }
  }

  private static boolean namesUnits(Map.Entry<String, JsonNode> field) {
    return Notes.isUnitKey(field.getKey())
        && isRecord(field.getValue())
        && isFlat(field.getValue());
  }

  private static boolean isRecord(JsonNode node) {
    return node.isObject() && !keys(node).stream().allMatch(key -> key.matches("\\d.*"));
  }

  /**
   * Tells a series with its name and other labels from a record that has a list among its fields.
   */
  private static boolean wrapsOneList(JsonNode item) {
    return item.isObject()
        && values(item)
            .anyMatch(
                list ->
                    (list.isArray() && list.size() > Math.max(2, item.size()) && hasDigits(list))
                        || (item.size() == 1 && wrapsOneList(list)));
  }

  /** Tells whether a value is or holds a number or a time. */
  private static boolean hasDigits(JsonNode node) {
    return node.isNumber()
        || (node.isTextual()
            && !node.asText().isEmpty()
            && Character.isDigit(node.asText().charAt(0)))
        || values(node).anyMatch(JsonTables::hasDigits);
  }

  private static List<String> keys(JsonNode node) {
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  private static List<String> texts(JsonNode list) {
    return values(list).map(value -> value.asText("")).toList();
  }

  private static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  /** Adds records or rows; an index gives their row names. */
  private void addRows(String path, JsonNode node, List<String> names, List<String> index) {
    List<JsonNode> rows = values(node).toList();
    JsonRecords.Opener opener =
        known ->
            new JsonRecords(context, known, false) {
              @Override
              protected boolean fill() {
                int k = (int) position();
                if (k < index.size()) {
                  field("", TextNode.valueOf(index.get(k)));
                }
                if (k < rows.size()) {
                  line = lines.getOrDefault(rows.get(k), k + 1);
                  row(rows.get(k));
                }
                return k < rows.size();
              }
            };
    List<String> header =
        index.isEmpty() ? names : Stream.concat(Stream.of(""), names.stream()).toList();
    found.add(
        new Found(
            path,
            rows.size(),
            hasDigits(node),
            () -> JsonRecords.table(context, header, notes, opener)));
  }

  private void addColumns(Map<String, JsonNode> group, boolean literal) {
    List<String> paths = List.copyOf(group.keySet());
    JsonNode first = group.values().iterator().next();
    String shared = paths.get(0).substring(0, literal ? 0 : paths.get(0).lastIndexOf('.') + 1);
    String prefix = paths.stream().allMatch(path -> path.startsWith(shared)) ? shared : "";
    List<Heading> headings = new ArrayList<>();
    List<List<JsonNode>> cells = new ArrayList<>();
    if (first.isObject()) {
      headings.add(new Heading(""));
      cells.add(keys(first).stream().<JsonNode>map(TextNode::valueOf).toList());
    }
    group.forEach(
        (path, list) -> {
          headings.add(new Heading(path.isEmpty() ? "value" : path.substring(prefix.length())));
          cells.add(values(list).toList());
        });
    RecordSource source =
        RecordSource.of(
            first.size(),
            false,
            position ->
                new JsonRecords(context, Map.of(), literal) {
                  @Override
                  protected boolean fill() {
                    for (int j = 0; position() < first.size() && j < cells.size(); j++) {
                      cell(j, cells.get(j).get((int) position()));
                    }
                    return position() < first.size();
                  }
                });
    Layout layout =
        Layout.declared(
            headings, headings.size(), literal ? Layout.Trust.TYPES : Layout.Trust.ROWS);
    found.add(
        new Found(
            prefix.isEmpty() || paths.size() == 1
                ? paths.get(0)
                : prefix.substring(0, prefix.length() - 1),
            first.size(),
            group.values().stream().anyMatch(JsonTables::hasDigits),
            () -> new RecordTable(source, layout, notes, context)));
  }
}
