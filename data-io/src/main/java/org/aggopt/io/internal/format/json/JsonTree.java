package org.aggopt.io.internal.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.aggopt.api.input.InputException;
import org.aggopt.api.text.Prose;
import org.aggopt.io.internal.source.SizeLimits;

/** Reads JSON whole, through Jackson. */
public final class JsonTree {
  public static final ObjectReader READER =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(SizeLimits.NESTING).build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                  .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .build())
          .reader();

  private JsonTree() {}

  /** Jackson has this from 2.19 on, but under spark-submit it may be Spark's older one. */
  public static Stream<JsonNode> values(JsonNode node) {
    return StreamSupport.stream(node.spliterator(), false);
  }

  /**
   * Reads an object of strings, booleans, finite numbers and lists, without its null fields.
   *
   * @param in is closed
   * @param fix what to do about a file that holds no object
   * @param object makes each object from its fields
   */
  public static <T> T read(
      Reader in, String name, String fix, Function<Map<String, Object>, T> object)
      throws IOException {
    try (JsonParser parser = READER.createParser(in)) {
      JsonNode root = READER.readTree(parser);
      if (root == null || !root.isObject() || parser.nextToken() != null) {
        throw new InputException(name + " is no JSON object; " + fix);
      }
      return object.apply(fields(root, name, object));
    } catch (JsonProcessingException malformed) {
      throw refusal(name, malformed);
    }
  }

  private static Map<String, Object> fields(
      JsonNode node, String name, Function<Map<String, Object>, ?> object) {
    Map<String, Object> fields = new LinkedHashMap<>();
    node.properties().stream()
        .filter(field -> !field.getValue().isNull())
        .forEach(
            field ->
                fields.put(field.getKey(), plain(field.getValue(), field.getKey(), name, object)));
    return fields;
  }

  private static Object plain(
      JsonNode node, String key, String name, Function<Map<String, Object>, ?> object) {
    if (node.isNull() || !Double.isFinite(node.doubleValue())) {
      throw new InputException(
          "%s: the field %s holds %s, which is no finite number; correct it"
              .formatted(name, Prose.quote(key), node.asText()));
    }
    return switch (node.getNodeType()) {
      case OBJECT -> object.apply(fields(node, name, object));
      case ARRAY -> values(node).map(element -> plain(element, key, name, object)).toList();
      case NUMBER -> node.numberValue();
      case BOOLEAN -> node.booleanValue();
      default -> node.asText();
    };
  }

  static InputException refusal(String source, JsonProcessingException malformed) {
    String place =
        malformed.getLocation() == null ? "" : ", line " + malformed.getLocation().getLineNr();
    // What follows these marks speaks of the parser's own settings.
    String reason =
        malformed
            .getOriginalMessage()
            .replaceAll(
                "(?s)( \\((start marker|for \\w+ starting)|: enable `).*|, from `[^`]*`", "");
    return new InputException(source + place + ": the JSON is not valid: " + reason, malformed);
  }
}
