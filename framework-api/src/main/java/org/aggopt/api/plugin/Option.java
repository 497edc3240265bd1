package org.aggopt.api.plugin;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.aggopt.api.input.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A typed command-line option of a domain. Immutable; declare each as a constant.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final String label;
  private final String description;
  private final Function<String, T> parser;
  private final @Nullable String defaultText;
  private final boolean repeatable;

  private Option(
      String name,
      String label,
      String description,
      Function<String, T> parser,
      @Nullable String defaultText,
      boolean repeatable) {
    this.name = name;
    this.label = label;
    this.description = description;
    this.parser = parser;
    this.defaultText = defaultText;
    this.repeatable = repeatable;
  }

  /**
   * Declares an option of any type.
   *
   * @param <T> the type of its value
   * @param name its name, without the leading hyphens
   * @param label stands for the value in the help, such as {@code FILE}
   * @param description a sentence for the help
   * @param parser throws an {@link IllegalArgumentException} that says what it expects
   * @return the option
   */
  public static <T> Option<T> of(
      String name, String label, String description, Function<String, T> parser) {
    return new Option<>(name, label, description, parser, null, false);
  }

  /**
   * Declares an option that takes no value, and is false unless given.
   *
   * @param name its name
   * @param description a sentence for the help
   * @return the option
   */
  public static Option<Boolean> flag(String name, String description) {
    return new Option<>(name, "", description, Boolean::valueOf, "false", false);
  }

  /**
   * Declares the path of an input file.
   *
   * @param name its name
   * @param description a sentence for the help
   * @return the option
   */
  public static Option<Path> file(String name, String description) {
    return of(name, "FILE", description, Path::of);
  }

  /**
   * Declares a text.
   *
   * @param name its name
   * @param label stands for the value in the help
   * @param description a sentence for the help
   * @return the option
   */
  public static Option<String> text(String name, String label, String description) {
    return of(name, label, description, text -> text);
  }

  /**
   * Declares a whole number with a least value.
   *
   * @param name its name
   * @param least the least value allowed
   * @param description a sentence for the help
   * @return the option
   */
  public static Option<Integer> count(String name, int least, String description) {
    return of(name, "N", description, text -> (int) Values.whole(text, least, Integer.MAX_VALUE));
  }

  /**
   * Declares a whole number that may be too large for an {@code int}.
   *
   * @param name its name
   * @param least the least value allowed
   * @param description a sentence for the help
   * @return the option
   */
  public static Option<Long> whole(String name, long least, String description) {
    return of(name, "N", description, text -> Values.whole(text, least, Long.MAX_VALUE));
  }

  /**
   * Declares a seed, 0 unless given.
   *
   * @param name its name
   * @param description a sentence for the help
   * @return the option
   */
  public static Option<Long> seed(String name, String description) {
    return of(name, "S", description, text -> Values.whole(text, Long.MIN_VALUE, Long.MAX_VALUE))
        .withDefault("0");
  }

  /**
   * Declares a finite number with a least value.
   *
   * @param name its name
   * @param least the least value allowed, or −∞
   * @param description a sentence for the help
   * @return the option
   */
  public static Option<Double> number(String name, double least, String description) {
    return of(name, "X", description, text -> Values.number(text, least));
  }

  /**
   * Declares a positive length of time, such as {@code 500ms}, {@code 15m} or {@code 1h30m}.
   *
   * @param name its name
   * @param description a sentence for the help
   * @return the option
   */
  public static Option<Duration> duration(String name, String description) {
    return of(name, "DURATION", description, Values::duration);
  }

  /**
   * Declares one of an enum's constants, spelled in lower case with hyphens.
   *
   * @param <E> the enum
   * @param name its name
   * @param type the enum's class
   * @param description a sentence for the help
   * @return the option
   */
  public static <E extends Enum<E>> Option<E> choice(
      String name, Class<E> type, String description) {
    Map<String, E> constants = Values.spellings(type);
    return of(
        name,
        String.join("|", constants.keySet()),
        description,
        text -> Values.oneOf(text, constants));
  }

  /**
   * Sets the value that holds when the option is not given.
   *
   * @param text the value as a user would type it
   * @return an option with that default
   */
  public Option<T> withDefault(String text) {
    return new Option<>(name, label, description, parser, text, repeatable);
  }

  /** {@return an option like this one that may be given many times} */
  public Option<T> repeatable() {
    return new Option<>(name, label, description, parser, defaultText, true);
  }

  /** {@return its name, without the leading hyphens} */
  public String name() {
    return name;
  }

  /** {@return what stands for its value in the help; empty for a flag} */
  public String label() {
    return label;
  }

  /** {@return its sentence in the help} */
  public String description() {
    return description;
  }

  /** {@return its default as a user would type it, if it has one} */
  public Optional<String> defaultText() {
    return Optional.ofNullable(defaultText);
  }

  /** {@return whether it may be given many times} */
  public boolean isRepeatable() {
    return repeatable;
  }

  /**
   * Reads a value.
   *
   * @param text as the user typed it
   * @return the value
   * @throws InputException that names the option and what it expects
   */
  public T parse(String text) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException refused) {
      throw new InputException(this + " is \"" + text + "\": " + refused.getMessage(), refused);
    }
  }

  /** {@return its name as typed, such as {@code --matrix}} */
  @Override
  public String toString() {
    return "--" + name;
  }
}
