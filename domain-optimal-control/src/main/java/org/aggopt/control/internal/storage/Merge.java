package org.aggopt.control.internal.storage;

/**
 * The least cost of each charge, when a convex arc of the past is followed by a convex way of one
 * step. It walks up from the least charge that the two give. Each further kWh comes from the
 * cheaper of them, and from the past if they tie. Once the step meets the taper, more from the past
 * means less from the step.
 */
final class Merge {
  private final StepChoices choices;
  private final double floor;
  private final double ceiling;
  private final double dust;

  private Pieces past = new Pieces(0, 0, 0);
  private Pieces out = past;
  private double kept;

  /** The taper lets the step gain at most {@code taperTop − taperSlope ·} the charge after it. */
  private double taperTop;

  private double taperSlope;

  private int arc;
  private int end;
  private int way;

  /** Where the walk stands: in a piece of the past, at or above a corner of the way. */
  private int piece;

  private int corner;
  private double held;
  private double gain;
  private double cost;
  private boolean isTapered;

  Merge(StorageAgent agent, StepChoices choices) {
    this.choices = choices;
    floor = agent.storage().floorKwh();
    ceiling = agent.ceilingKwh();
    dust = agent.dustKwh();
  }

  /** Turns to a step. Its costs will be measured from that of the past's first charge. */
  void turnTo(StepLaw law, Pieces before) {
    past = before;
    kept = law.kept;
    taperTop = law.gainPerKw * law.taperTopKw;
    taperSlope = law.gainPerKw * law.taperKwPerKwh;
  }

  /** Replaces a function by the result, which is empty if no charge is within the bounds. */
  void run(int firstPiece, int endPiece, int chosenWay, Pieces result) {
    arc = firstPiece;
    end = endPiece;
    way = chosenWay;
    out = result;
    out.size = 0;
    if (!start()) {
      return;
    }
    boolean goesOn = true;
    while (goesOn && held + gain < ceiling) {
      goesOn = isTapered ? followTaper() : takeCheaper();
    }
    double kwh = held + gain;
    if (out.size == 0 && kwh >= floor - dust && kwh <= ceiling + dust) {
      double within = Math.max(floor, Math.min(ceiling, kwh));
      out.add(within, within, cost, 0, gain, 0, arc);
    }
  }

  /** Tells whether the taper leaves the way any power. */
  private boolean start() {
    piece = arc;
    corner = choices.first[way];
    held = kept * past.from[arc];
    gain = choices.gain[corner];
    isTapered = taperSlope > 0 && gain > 0 && gain > taperTop - taperSlope * (held + gain);
    if (isTapered) {
      gain = (taperTop - taperSlope * held) / (1 + taperSlope);
      while (corner > choices.lowest[way] && gain < choices.gain[corner]) {
        corner--;
      }
    }
    cost = past.cost[arc] - past.cost[0] + choices.cost[corner];
    cost += isTapered ? choices.slope[corner] * (gain - choices.gain[corner]) : 0;
    return gain >= choices.gain[corner] - dust;
  }

  /** Walks to the end of the cheaper piece or up to the taper; false if no piece is left. */
  private boolean takeCheaper() {
    double ownSlope = corner < choices.last[way] ? choices.slope[corner] : Double.POSITIVE_INFINITY;
    double room =
        taperSlope > 0
            ? Math.max(0, taperTop - taperSlope * (held + gain) - gain)
            : Double.POSITIVE_INFINITY;
    if (piece < end && pastSlope() <= ownSlope) {
      double toTaper = room / taperSlope;
      isTapered = toTaper < pastLeft();
      walk(Math.min(toTaper, pastLeft()), pastSlope(), 0);
      held = isTapered ? held : kept * past.to[piece++];
    } else if (corner < choices.last[way]) {
      double toTaper = room / (1 + taperSlope);
      double toCorner = choices.gain[corner + 1] - gain;
      isTapered = toTaper < toCorner;
      walk(Math.min(toTaper, toCorner), ownSlope, 1);
      gain = isTapered ? gain : choices.gain[++corner];
    } else {
      return false;
    }
    return true;
  }

  /** Walks to the end of the past's piece, or down to a corner; false if either has none left. */
  private boolean followTaper() {
    while (corner >= choices.lowest[way] && gain <= choices.gain[corner]) {
      corner--;
    }
    if (piece == end || corner < choices.lowest[way]) {
      return false;
    }
    double toPiece = pastLeft() / (1 + taperSlope);
    double toCorner = (gain - choices.gain[corner]) / taperSlope;
    double slope = pastSlope() * (1 + taperSlope) - taperSlope * choices.slope[corner];
    walk(Math.min(toPiece, toCorner), slope, -taperSlope);
    if (toPiece <= toCorner) {
      held = kept * past.to[piece++];
    } else {
      gain = choices.gain[corner];
    }
    return true;
  }

  private double pastSlope() {
    return past.slope[piece] / kept;
  }

  private double pastLeft() {
    return Math.max(0, kept * past.to[piece] - held);
  }

  /**
   * Adds so many kWh, of which a share comes from the step, as far as they are within the bounds.
   */
  private void walk(double length, double slope, double share) {
    double kwh = held + gain;
    double cut = Math.max(0, floor - kwh);
    if (length > cut) {
      double to = Math.min(ceiling, kwh + length);
      out.add(
          Math.min(to, kwh + cut), to, cost + slope * cut, slope, gain + share * cut, share, arc);
    }
    held += (1 - share) * length;
    gain += share * length;
    cost += slope * length;
  }
}
