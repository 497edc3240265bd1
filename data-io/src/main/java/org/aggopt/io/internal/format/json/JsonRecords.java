package org.aggopt.io.internal.format.json;

import static org.aggopt.io.internal.format.json.JsonTree.values;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Heading;
import org.aggopt.io.internal.layout.Layout;
import org.aggopt.io.internal.layout.Notes;
import org.aggopt.io.internal.layout.TypedRecords;
import org.aggopt.io.internal.table.Content;
import org.aggopt.io.internal.table.RecordSource;
import org.aggopt.io.internal.table.RecordTable;

/** Makes rows of JSON values: of records, whose nested fields get dotted names, or of lists. */
abstract class JsonRecords extends TypedRecords {
  private final ReadContext context;
  private final Map<String, Integer> columns;
  private final boolean literal;
  private char shape;

  /** Opens a cursor that knows these columns so far. */
  interface Opener {
    JsonRecords open(Map<String, Integer> columns) throws IOException;
  }

  /** Adds to {@code columns} the fields that it meets for the first time. */
  JsonRecords(ReadContext context, Map<String, Integer> columns, boolean literal) {
    super(0);
    this.context = context;
    this.columns = columns;
    this.literal = literal;
  }

  /**
   * Sweeps once to learn the fields, any of which a record may leave out; lists may be given names.
   */
  static Content table(ReadContext context, List<String> names, Notes notes, Opener opener)
      throws IOException {
    Map<String, Integer> columns = new LinkedHashMap<>();
    try (JsonRecords first = opener.open(columns)) {
      while (first.next()) {}
      if (columns.isEmpty()) {
        throw context.empty(
            "it holds no data; give an array of records, such as [{\"x\": 1, \"y\": 2}]");
      }
      Collection<String> header =
          first.shape == '{'
              ? columns.keySet()
              : names.size() == columns.size() ? names : List.of();
      return new RecordTable(
          RecordSource.of(first.position(), false, position -> opener.open(columns)),
          Layout.declared(
              header.stream().map(Heading::new).toList(), columns.size(), Layout.Trust.ROWS),
          notes,
          context);
    }
  }

  static boolean isFlat(JsonNode node) {
    return node.isContainerNode() && values(node).noneMatch(JsonNode::isContainerNode);
  }

  final void row(JsonNode node) {
    char kind = node.isObject() ? '{' : node.isArray() ? '[' : '1';
    if (shape != 0 && shape != kind) {
      throw context.error(line, "records, rows and single values are mixed; keep to one of them");
    }
    shape = kind;
    pad(columns.size());
    if (node.isObject()) {
      fields("", node);
    } else if (!node.isArray()) {
      field("0", node);
    } else if (!isFlat(node)) {
      throw context.error(line, "the rows hold lists or objects; give at most two dimensions");
    } else {
      for (int j = 0; j < node.size(); j++) {
        field(Integer.toString(j), node.get(j));
      }
    }
  }

  private void fields(String prefix, JsonNode object) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      String path = prefix.isEmpty() ? field.getKey() : prefix + field.getKey();
      if (field.getValue().isObject()) {
        fields(path + ".", field.getValue());
      } else if (field.getValue().isArray()) {
        context.warn("left out the field " + Prose.quote(path) + " where it holds a list");
      } else {
        field(path, field.getValue());
      }
    }
  }

  final void field(String name, JsonNode value) {
    cell(columns.computeIfAbsent(name, unseen -> columns.size()), value);
  }

  final void cell(int j, JsonNode value) {
    if (value.isInt() || value.isLong()) {
      whole(j, value.longValue());
    } else if (value.isNumber()) {
      number(j, value.doubleValue(), value.doubleValue() % 1 == 0 ? value.asText() : null);
    } else if (value.isNull()) {
      pad(j + 1);
    } else if (literal || value.asText().isEmpty()) {
      literal(j, value.asText());
    } else {
      text(j, value.asText());
    }
  }
}
