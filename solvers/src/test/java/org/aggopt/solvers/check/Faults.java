package org.aggopt.solvers.check;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aggopt.api.cost.Costs;
import org.aggopt.api.cost.SeparableCost;
import org.aggopt.api.cost.SocialCost;
import org.aggopt.api.linalg.Kernels;
import org.aggopt.api.problem.Contribution;
import org.aggopt.api.problem.Exactness;
import org.aggopt.api.problem.Interval;
import org.aggopt.api.problem.Problem;

/** Problems that are each faulty in one way, with the check that must say so. */
final class Faults {
  record Fault(String check, String words, Supplier<Problem.Builder<Integer>> problem) {
    @Override
    public String toString() {
      return check + ": " + words;
    }
  }

  private Faults() {}

  static Stream<Fault> all() {
    return Stream.of(
            ofAnswers(),
            ofCapabilities(),
            ofCosts(),
            ofState(),
            DialParts.faults(),
            DialModel.faults())
        .flatMap(List::stream);
  }

  private static List<Fault> ofAnswers() {
    return List.of(
        new Fault(
            "answers",
            "bestResponse of agent 8 threw java.lang.IllegalStateException",
            new Dials() {
                  @Override
                  public Integer bestResponse(int agent, double[] price) {
                    if (agent == AGENTS - 1) {
                      throw new IllegalStateException("off by one");
                    }
                    return super.bestResponse(agent, price);
                  }
                }
                ::builder),
        new Fault(
            "answers",
            "returned null",
            new Dials() {
                  @Override
                  public Integer start(int agent) {
                    return null;
                  }
                }
                ::builder),
        new Fault(
            "answers",
            "added NaN",
            new Dials() {
                  @Override
                  public void contribute(int agent, Integer setting, Contribution out) {
                    out.add(0, Double.NaN);
                  }
                }
                ::builder),
        new Fault(
            "answers",
            "to coordinate 3",
            new Dials() {
                  @Override
                  public void contribute(int agent, Integer setting, Contribution out) {
                    out.add(3, 1);
                  }
                }
                ::builder),
        new Fault(
            "answers",
            "changed an array",
            new Dials() {
                  @Override
                  public Integer bestResponse(int agent, double[] price) {
                    Integer best = super.bestResponse(agent, price);
                    Arrays.sort(price);
                    return best;
                  }
                }
                ::builder),
        new Fault(
            "best-response",
            "answered 3",
            new Dials() {
                  @Override
                  public Integer bestResponse(int agent, double[] price) {
                    return Math.min(3, super.bestResponse(agent, price));
                  }
                }
                ::builder),
        new Fault(
            "best-response",
            "every bound is in doubt",
            () -> {
              Dials forgetsPrivateCost =
                  new Dials() {
                    @Override
                    public Integer bestResponse(int agent, double[] price) {
                      return super.bestResponse(
                          agent, Arrays.stream(price).map(p -> 1e9 * p).toArray());
                    }
                  };
              return Problem.builder(
                  Dials.AGENTS, Costs.quadratic(Dials.TARGET), forgetsPrivateCost);
            }),
        new Fault("best-response", "gave the responseBound", new Bounded(1e-6)::builder));
  }

  private static List<Fault> ofCapabilities() {
    Dials valid = new Dials();
    return List.of(
        new Fault(
            "divisible",
            "misses the weighted mean",
            () ->
                new Dials()
                    .builder()
                    .divisible(
                        new Dials.Whole() {
                          @Override
                          public boolean canMix(int agent, Integer one, Integer other) {
                            return true;
                          }
                        })),
        new Fault(
            "choices",
            "lack 4",
            () ->
                Problem.builder(Dials.AGENTS, Costs.quadratic(Dials.TARGET), valid)
                    .choices(agent -> List.of(0, 1, 2, 3))),
        new Fault(
            "refiner",
            "8 decisions for 9",
            () -> valid.builder().refiner((x, price, search) -> x.subList(1, x.size()))),
        new Fault(
            "refiner",
            "different decisions",
            () -> {
              AtomicInteger runs = new AtomicInteger();
              return valid
                  .builder()
                  .refiner(
                      (x, price, search) -> Collections.nCopies(x.size(), runs.getAndIncrement()));
            }),
        new Fault(
            "exact-moves",
            "moved from",
            () ->
                valid
                    .builder()
                    .exactMoves(
                        (agent, x, price, c) ->
                            valid.move(
                                agent, x, price, Arrays.stream(c).map(v -> v / 2).toArray()))),
        new Fault(
            "ranges",
            "in coordinate 0",
            () ->
                valid
                    .builder()
                    .ranges(
                        (agent, centre, radius) ->
                            valid.range(agent, centre, (j, r) -> radius.add(j, 0.999 * r)))),
        new Fault(
            "ranges",
            "as its private cost",
            new Dials() {
                  @Override
                  public Optional<Interval> privateCostRange(int agent) {
                    return Optional.of(new Interval(0, 1));
                  }
                }
                ::builder),
        new Fault(
            "ranges",
            "widestGap of 0.2",
            new Dials() {
                  @Override
                  public OptionalDouble widestGap(int agent) {
                    return OptionalDouble.of(0.2);
                  }
                }
                ::builder),
        new Fault(
            "ranges",
            "no diagonal",
            new Dials() {
                  @Override
                  public Optional<Interval> privateCostRange(int agent) {
                    return Optional.of(new Interval(0, 2));
                  }
                }
                ::builder),
        new Fault("symmetry", "differ", () -> valid.builder().symmetric()),
        new Fault(
            "codec",
            "wrote 4 and read 0",
            new Dials() {
                  @Override
                  public Integer read(int agent, DataInput in) throws IOException {
                    return in.readByte() & 3;
                  }
                }
                ::builder),
        new Fault(
            "codec",
            "1 bytes unread",
            new Dials() {
                  @Override
                  public void write(int agent, Integer setting, DataOutput out) throws IOException {
                    out.writeShort(setting << 8);
                  }
                }
                ::builder));
  }

  private static List<Fault> ofCosts() {
    return List.of(
        ofCost(
            "gradient",
            "finite differences",
            new Bowl() {
              @Override
              public double derivative(int j, double y) {
                return (j == 2 ? 2.002 : 2) * y;
              }
            }),
        ofCost(
            "gradient",
            "whatever it held before",
            new Bowl() {
              @Override
              public void gradient(double[] y, double[] price) {
                Kernels.addScaled(2, y, price);
              }
            }),
        ofCost(
            "convexity",
            "above the middle of a chord",
            new Bowl() {
              @Override
              public double term(int j, double y) {
                return j == 1 ? 1 + Math.cos(3 * y) : y * y;
              }

              @Override
              public double derivative(int j, double y) {
                return j == 1 ? -3 * Math.sin(3 * y) : 2 * y;
              }

              @Override
              public OptionalDouble curvature(int block) {
                return OptionalDouble.of(9);
              }
            }),
        ofCost(
            "blocks",
            "join their blocks",
            new Coupled() {
              @Override
              public int block(int j) {
                return j;
              }
            }),
        ofCost(
            "blocks",
            "the terms add up to",
            new Bowl() {
              @Override
              public double value(double[] y) {
                return 1 + Kernels.dot(y, y);
              }
            }),
        ofCost(
            "curvature",
            "at most 1.99",
            new Bowl() {
              @Override
              public OptionalDouble curvature(int block) {
                return OptionalDouble.of(1.99);
              }
            }),
        ofCost(
            "curvature",
            "exactly 3.0",
            new Bowl() {
              @Override
              public OptionalDouble curvature(int block) {
                return OptionalDouble.of(3);
              }

              @Override
              public boolean isQuadratic() {
                return true;
              }
            }),
        ofCost(
            "floor",
            "below its floor",
            new Bowl() {
              @Override
              public double floor() {
                return 1e-6;
              }
            }));
  }

  private static List<Fault> ofState() {
    return List.of(
        new Fault(
            "repeatable",
            "start of agent",
            () ->
                new Dials() {
                  private final AtomicInteger asked = new AtomicInteger();

                  @Override
                  public Integer start(int agent) {
                    return asked.getAndIncrement() < AGENTS ? 1 : 2;
                  }
                }.builder()),
        new Fault(
            "thread-safe",
            "bestResponse of agent",
            () ->
                new Dials() {
                  private final double[] scratch = new double[3];

                  @Override
                  public Integer bestResponse(int agent, double[] price) {
                    System.arraycopy(price, 0, scratch, 0, 3);
                    LockSupport.parkNanos(20_000);
                    return super.bestResponse(agent, scratch);
                  }
                }.builder()));
  }

  private static Fault ofCost(String check, String words, SocialCost cost) {
    return new Fault(check, words, () -> new Dials().builder(cost));
  }

  /** Answers badly, and bounds the true minimum with an error. */
  static final class Bounded extends Dials {
    private final double error;

    Bounded(double error) {
      this.error = error;
    }

    @Override
    public Integer bestResponse(int agent, double[] price) {
      return 2;
    }

    @Override
    public Exactness exactness() {
      return Exactness.BOUNDED;
    }

    @Override
    public double responseBound(int agent, double[] price) {
      double[] slack = new double[3];
      return value(agent, best(agent, 0, price, slack), 0, price, slack) + error;
    }
  }

  /** ‖y‖², valid as it stands. */
  static class Bowl implements SeparableCost {
    @Override
    public int dimension() {
      return 3;
    }

    @Override
    public double term(int j, double y) {
      return y * y;
    }

    @Override
    public double derivative(int j, double y) {
      return 2 * y;
    }

    @Override
    public OptionalDouble curvature(int block) {
      return OptionalDouble.of(2);
    }

    @Override
    public double floor() {
      return 0;
    }
  }

  /** ln Σ exp(y_j), valid as it stands. */
  static class Coupled implements SocialCost {
    @Override
    public int dimension() {
      return 3;
    }

    @Override
    public double value(double[] y) {
      double top = Arrays.stream(y).max().orElseThrow();
      return top + Math.log(Arrays.stream(y).map(v -> Math.exp(v - top)).sum());
    }

    @Override
    public void gradient(double[] y, double[] price) {
      double value = value(y);
      Arrays.setAll(price, j -> Math.exp(y[j] - value));
    }

    @Override
    public OptionalDouble curvature(int block) {
      return OptionalDouble.of(0.5);
    }
  }
}
