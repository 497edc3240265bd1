package org.aggopt.solvers.internal.checkpoint;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.aggopt.solvers.internal.engine.Sum;

/**
 * A checkpoint being written or read. Each method writes the value that it is given and returns it,
 * or returns the stored one in its place. So one method per class describes both directions, and
 * they cannot drift apart.
 */
public interface CheckpointStream {
  long whole(long value);

  byte[] bytes(byte[] value);

  boolean isReading();

  static CheckpointStream writing(DataOutput out) {
    return new Writing(out);
  }

  static CheckpointStream reading(DataInputStream in) {
    return new Reading(in);
  }

  default int count(int value) {
    return (int) whole(value);
  }

  default boolean flag(boolean value) {
    return whole(value ? 1 : 0) == 1;
  }

  default double number(double value) {
    return Double.longBitsToDouble(whole(Double.doubleToRawLongBits(value)));
  }

  default String text(String value) {
    return new String(bytes(value.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
  }

  /** Transfers an array of a known length in place. */
  default void numbers(double[] values) {
    for (int k = 0; k < values.length; k++) {
      values[k] = number(values[k]);
    }
  }

  /** Transfers a sum in place. */
  default void sum(Sum sum) {
    numbers(sum.aggregate());
    double privateCost = number(sum.privateCost());
    sum.addPrivateCost(-sum.privateCost());
    sum.addPrivateCost(privateCost);
  }

  /** Transfers a list in place; when reading, each element is read over a blank one. */
  default <T> void list(List<T> list, Supplier<T> blank, UnaryOperator<T> element) {
    int size = count(list.size());
    if (isReading()) {
      list.clear();
      Stream.generate(blank).limit(size).forEach(list::add);
    }
    list.replaceAll(element);
  }

  record Writing(DataOutput out) implements CheckpointStream {
    @Override
    public long whole(long value) {
      try {
        out.writeLong(value);
        return value;
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    @Override
    public byte[] bytes(byte[] value) {
      try {
        out.writeInt(value.length);
        out.write(value);
        return value;
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    @Override
    public boolean isReading() {
      return false;
    }
  }

  record Reading(DataInputStream in) implements CheckpointStream {
    @Override
    public long whole(long ignored) {
      try {
        return in.readLong();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    @Override
    public byte[] bytes(byte[] ignored) {
      try {
        return in.readNBytes(in.readInt());
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    @Override
    public boolean isReading() {
      return true;
    }
  }
}
