package org.aggopt.io.internal.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.aggopt.io.internal.context.ReadContext;
import org.aggopt.io.internal.layout.Notes;
import org.aggopt.io.internal.source.Text;
import org.aggopt.io.internal.table.Content;

/**
 * Reads a table from JSON. A list, or records one after another, is streamed; a lone object is read
 * whole, and searched by {@link JsonTables}.
 */
public final class JsonReader extends JsonRecords {
  private final JsonParser parser;
  private final ReadContext context;
  private final boolean array;

  private JsonReader(Text text, ReadContext context, Map<String, Integer> columns)
      throws IOException {
    super(context, columns, false);
    this.parser = JsonTree.READER.createParser(text.open(0));
    this.context = context;
    array = parser.nextToken() == JsonToken.START_ARRAY;
  }

  public static Content read(Text text, ReadContext context) throws IOException {
    try (JsonParser parser = JsonTree.READER.createParser(text.open(0))) {
      boolean wrapped = parser.nextToken() == JsonToken.START_ARRAY;
      if ((wrapped ? parser.nextToken() : parser.currentToken()) == JsonToken.START_OBJECT) {
        IdentityHashMap<JsonNode, Integer> lines = new IdentityHashMap<>();
        JsonNode first = JsonTree.READER.with(noting(lines, parser)).readTree(parser);
        boolean alone =
            (!wrapped || parser.nextToken() == JsonToken.END_ARRAY) && parser.nextToken() == null;
        Optional<Content> found =
            alone ? JsonTables.search(first, lines, context) : Optional.empty();
        if (found.isPresent()) {
          return found.get();
        }
      }
      return table(
          context, List.of(), new Notes(), columns -> new JsonReader(text, context, columns));
    } catch (JsonProcessingException malformed) {
      throw JsonTree.refusal(context.name(), malformed);
    }
  }

  /** Notes the line on which each object and list starts, for messages. */
  private static JsonNodeFactory noting(
      IdentityHashMap<JsonNode, Integer> lines, JsonParser parser) {
    return new JsonNodeFactory() {
      @Override
      public ObjectNode objectNode() {
        return noted(super.objectNode());
      }

      @Override
      public ArrayNode arrayNode() {
        return noted(super.arrayNode());
      }

      private <T extends JsonNode> T noted(T node) {
        lines.put(node, parser.currentTokenLocation().getLineNr());
        return node;
      }
    };
  }

  @Override
  protected boolean fill() throws IOException {
    JsonToken token = array || position() > 0 ? parser.nextToken() : parser.currentToken();
    boolean more = token != null && token != JsonToken.END_ARRAY;
    if (!more && parser.nextToken() != null) {
      throw context.error(
          parser.currentTokenLocation().getLineNr(),
          "text follows the end of the array; keep one array in the file");
    } else if (more) {
      line = parser.currentTokenLocation().getLineNr();
      row(JsonTree.READER.readTree(parser));
    }
    return more;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
