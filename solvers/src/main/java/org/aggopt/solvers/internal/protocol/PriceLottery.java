package org.aggopt.solvers.internal.protocol;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.aggopt.solvers.internal.engine.Price;
import org.aggopt.solvers.internal.engine.Shard;
import org.aggopt.solvers.internal.engine.Simulator;

/**
 * Each agent draws one of the operator's prices by its weight, and answers it. It needs no state.
 */
public final class PriceLottery implements Lottery {
  private static final long serialVersionUID = 1;
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private final List<Price> prices;
  private final double[] weights;
  private final boolean systematic;

  /**
   * Makes the lottery.
   *
   * @param prices one with the number 0 stands for the agent's start
   * @param systematic whether the draws are evenly spaced, so that each price gets its exact share
   *     of the agents; that is the best rounding when they are alike
   */
  public PriceLottery(List<Price> prices, double[] weights, boolean systematic) {
    this.prices = List.copyOf(prices);
    this.weights = weights.clone();
    this.systematic = systematic;
  }

  @Override
  public <D> D draw(Shard<D> shard, int agent, double uniform) {
    Price price = prices.get(Simulator.pick(weights, weights.length, uniform));
    return price.number() == 0 ? shard.decisions().start(agent) : shard.respond(agent, price);
  }

  @Override
  public IntToDoubleFunction uniforms(Simulator simulator, int agents) {
    if (!systematic) {
      return simulator::uniform;
    }
    long stride = coprimeFrom((long) (agents * GOLDEN_RATIO), agents);
    double offset = simulator.uniform(0);
    return agent -> (agent * stride % agents + offset) / agents;
  }

  private static long coprimeFrom(long least, int modulus) {
    long value = least;
    while (!BigInteger.valueOf(value).gcd(BigInteger.valueOf(modulus)).equals(BigInteger.ONE)) {
      value++;
    }
    return value;
  }
}
