package org.aggopt.control.internal.dp;

import java.util.Arrays;
import java.util.List;
import org.aggopt.api.device.Dynamics;
import org.aggopt.api.input.InputException;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;

/** Steps of any dynamics, by an adaptive Runge-Kutta method with a tight tolerance. */
final class IntegratedTransition implements Transition {
  private static final double TOLERANCE = 1e-11;
  private static final double SHORTEST_SHARE = 1e-15;
  private static final int MOST_EVALUATIONS = 1_000_000;

  /** A state's tolerance is for values up to so many widths: a tenth of the bounds' slack. */
  private static final double WIDTHS = StateBounds.SLACK / 10 / TOLERANCE;

  /** A finer relative tolerance would ask for more than rounding gives. */
  private static final double FINEST = 4 * Math.ulp(1.0);

  /** It stands for a rate that is not finite, and is so large that the trial is rejected. */
  private static final double WILD_RATE = 1e100;

  private final Dynamics dynamics;
  private final List<Double> widths;
  private final String source;
  private final double hours;
  private final double[][] signals;

  /** The widths are those of the state variables' bounds. */
  IntegratedTransition(
      Dynamics dynamics, List<Double> widths, String source, double hours, double[][] signals) {
    this.dynamics = dynamics;
    this.widths = widths;
    this.source = source;
    this.hours = hours;
    this.signals = signals;
  }

  @Override
  public void move(int step, int control, double[][] states, int count, Moves out) {
    int variables = states.length;
    Equation equation = new Equation(control, signals[step], variables);
    for (int k = 0; k < count; k++) {
      double[] start = new double[equation.getDimension()];
      for (int variable = 0; variable < variables; variable++) {
        start[variable] = states[variable][k];
      }
      double[] end;
      try {
        end =
            integrator(equation, start)
                .integrate(equation, new ODEState(0, start), hours)
                .getPrimaryState();
      } catch (MathRuntimeException failure) {
        throw new InputException(
            source
                + ": the device is too stiff to integrate: from the state "
                + Arrays.toString(Arrays.copyOf(start, variables))
                + " under control "
                + control
                + " it changes far faster than a step lasts, or by no finite rate; check the row's"
                + " values and their units, or give a shorter --time-step",
            failure);
      }
      for (int variable = 0; variable < variables; variable++) {
        out.change[variable][k] = end[variable] - start[variable];
      }
      out.power[k] = end[variables] / hours;
      out.cost[k] = end[variables + 1];
    }
  }

  /**
   * Tolerances grow with the rates, so that a large device can cross a jump as a small one does.
   * They shrink with a variable's width, whatever its unit and its origin, since the bounds allow
   * for an error only as a share of that.
   */
  private DormandPrince54Integrator integrator(Equation equation, double[] start) {
    double[] absolute = equation.computeDerivatives(0, start);
    double[] relative = new double[absolute.length];
    for (int index = 0; index < absolute.length; index++) {
      double scale = index < widths.size() ? WIDTHS * widths.get(index) : Double.POSITIVE_INFINITY;
      absolute[index] = TOLERANCE * Math.max(Math.min(1, scale), Math.abs(absolute[index]) * hours);
      relative[index] = Math.max(FINEST, TOLERANCE * Math.min(1, scale / Math.abs(start[index])));
    }
    DormandPrince54Integrator integrator =
        new DormandPrince54Integrator(SHORTEST_SHARE * hours, hours, absolute, relative);
    integrator.setInitialStepSize(hours);
    integrator.setMaxEvaluations(MOST_EVALUATIONS);
    return integrator;
  }

  /** The state's equation, followed by those of the energy and of the private cost. */
  private final class Equation implements OrdinaryDifferentialEquation {
    private final int control;
    private final double[] signalsNow;
    private final double[] state;
    private final double[] rate;

    Equation(int control, double[] signalsNow, int variables) {
      this.control = control;
      this.signalsNow = signalsNow;
      state = new double[variables];
      rate = new double[variables];
    }

    @Override
    public int getDimension() {
      return state.length + 2;
    }

    @Override
    public double[] computeDerivatives(double time, double[] extended) {
      System.arraycopy(extended, 0, state, 0, state.length);
      dynamics.derivative(state, control, signalsNow, rate);
      double[] rates = Arrays.copyOf(rate, getDimension());
      rates[state.length] = dynamics.power(state, control, signalsNow);
      rates[state.length + 1] = dynamics.costRate(state, control, signalsNow);
      // A trial that is too long may leave the states on which the dynamics are defined. Hipparchus
      // would give up there, and not try a shorter one.
      for (int index = 0; time > 0 && index < rates.length; index++) {
        rates[index] = Double.isFinite(rates[index]) ? rates[index] : WILD_RATE;
      }
      return rates;
    }
  }
}
