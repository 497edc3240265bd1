package org.aggopt.solvers.theory;

import java.util.ArrayList;
import java.util.List;
import org.aggopt.api.cost.CompensatedSum;
import org.aggopt.api.problem.Choices;
import org.aggopt.api.problem.Problem;
import org.aggopt.api.result.Mixture;

/**
 * The choices that may be best responses to the optimal price λ*, given a relaxed solution.
 *
 * <p>If that solution has the primal-dual gap β, its price λ lies within √(2β) of λ*, in the metric
 * dual to the curvatures'. A choice that loses at λ by more than √(2β) times its distance from the
 * winner therefore loses at λ* too.
 */
final class Contenders<D> {
  private static final double ROUNDING = 1e-14;

  private final Survey<D> survey;
  private final Problem<D> problem;
  private final Choices<D> choices;
  private final Points<D> points;
  private final double[] price;
  private final double priceError;

  Contenders(Survey<D> survey, List<Mixture<D>> relaxed) {
    this.survey = survey;
    problem = survey.problem();
    choices = problem.choices().orElseThrow();
    points = new Points<>(problem.oracle(), survey.blocks());
    price = new double[problem.dimension()];
    problem.cost().gradient(aggregate(relaxed), price);
    priceError = Math.sqrt(2 * primalDualGap(relaxed));
  }

  /** ρ² of each agent's contenders. */
  PerAgent squaredNonconvexities() {
    PerAgent squares = new PerAgent(problem);
    for (int agent = 0; agent < (problem.isSymmetric() ? 1 : problem.agents()); agent++) {
      points.load(agent, contenders(agent));
      squares.set(agent, Nonconvexity.of(points, survey.slopes()).squared());
    }
    return squares;
  }

  private List<D> contenders(int agent) {
    List<D> all = choices.of(agent);
    int winner = winner(points.load(agent, all));
    List<D> contenders = new ArrayList<>();
    for (int point = 0; point < all.size(); point++) {
      double distance = Math.sqrt(points.squaredDistance(points.row(point), points.row(winner)));
      if (points.score(point, price) - points.score(winner, price) <= priceError * distance) {
        contenders.add(all.get(point));
      }
    }
    return contenders;
  }

  private int winner(Points<D> loaded) {
    int winner = 0;
    for (int point = 1; point < loaded.count(); point++) {
      winner = loaded.score(point, price) < loaded.score(winner, price) ? point : winner;
    }
    return winner;
  }

  private double[] aggregate(List<Mixture<D>> relaxed) {
    double[] aggregate = new double[problem.dimension()];
    for (int agent = 0; agent < problem.agents(); agent++) {
      Mixture<D> mixture = relaxed.get(agent);
      double[] mean = points.load(agent, mixture.atoms()).mean(mixture.weights());
      for (int column = 0; column < mean.length; column++) {
        aggregate[points.coordinate(column)] += mean[column] / problem.agents();
      }
    }
    return aggregate;
  }

  private double primalDualGap(List<Mixture<D>> relaxed) {
    CompensatedSum gap = new CompensatedSum();
    for (int agent = 0; agent < problem.agents(); agent++) {
      double best = points.score(winner(points.load(agent, choices.of(agent))), price);
      Mixture<D> mixture = relaxed.get(agent);
      points.load(agent, mixture.atoms());
      for (int atom = 0; atom < points.count(); atom++) {
        gap.add(mixture.weights().get(atom) * Math.max(0, points.score(atom, price) - best));
      }
      gap.add(ROUNDING * Math.abs(best));
    }
    return gap.value() / problem.agents();
  }
}
