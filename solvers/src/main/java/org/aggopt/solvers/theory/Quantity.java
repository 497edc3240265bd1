package org.aggopt.solvers.theory;

import java.util.OptionalDouble;

/** A number of the theory, with how far it can be trusted; or the reason why there is none. */
public final class Quantity {
  /** How far a quantity can be trusted, from most to least. */
  public enum Kind {
    /** It is the true value. */
    EXACT,
    /** It is proved to err on the safe side, if the problem's declarations are true. */
    BOUND,
    /** It rests on a sample or an assumption, and proves nothing. */
    ESTIMATE,
    /** There is no value. */
    UNKNOWN
  }

  private final double number;
  private final Kind kind;
  private final String note;

  Quantity(double number, Kind kind, String note) {
    this.number = number;
    this.kind = kind;
    this.note = note;
  }

  static Quantity bound(double number) {
    return Double.isFinite(number)
        ? new Quantity(number, Kind.BOUND, "")
        : unknown("it is too large to represent");
  }

  static Quantity unknown(String reason) {
    return new Quantity(Double.NaN, Kind.UNKNOWN, reason);
  }

  /** {@return the value, unless it is unknown} */
  public OptionalDouble value() {
    return kind == Kind.UNKNOWN ? OptionalDouble.empty() : OptionalDouble.of(number);
  }

  /** {@return how far the value can be trusted} */
  public Kind kind() {
    return kind;
  }

  /** {@return why it is unknown or only an estimate; otherwise empty} */
  public String note() {
    return note;
  }

  @Override
  public String toString() {
    return switch (kind) {
      case EXACT, BOUND -> Double.toString(number);
      case ESTIMATE -> number + " (estimate: " + note + ")";
      case UNKNOWN -> "unknown: " + note;
    };
  }

  /** The value, or NaN. */
  double number() {
    return number;
  }

  /** A number computed from this quantity: a bound at best, and trusted no further than it. */
  Quantity derive(double result) {
    return kind == Kind.UNKNOWN ? this : bound(result).given(this);
  }

  /** This value, trusted no further than a premise. */
  Quantity given(Quantity premise) {
    if (premise.kind.compareTo(kind) <= 0) {
      return this;
    }
    return premise.kind == Kind.UNKNOWN
        ? premise
        : new Quantity(number, premise.kind, premise.note);
  }
}
