package org.jiterate.real;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;

/**
 * −2 ln L of a Dixon–Coles model of international football. The parameters are the home advantage,
 * ρ, each team's attack, and each team's defence. Thread-safe.
 */
final class FootballFcn implements FCNBase {
  private static final int HOME = 0;
  private static final int RHO = 1;
  private static final int FIRST_ATTACK = 2;

  /** With means of about 1, more goals than this have a probability below 1e-25. */
  private static final int MOST_GOALS = 30;

  private record Match(int home, int away, int homeGoals, int awayGoals, boolean atHome) {}

  private final List<String> names = RealData.names("football/start.tsv");
  private final int teams = (names.size() - FIRST_ATTACK) / 2;
  private final int firstDefence = FIRST_ATTACK + teams;
  private final Match[] matches =
      RealData.rows("football/data.tsv").stream().map(FootballFcn::match).toArray(Match[]::new);
  private final Match[] lowScores =
      Arrays.stream(matches)
          .filter(match -> match.homeGoals() <= 1 && match.awayGoals() <= 1)
          .toArray(Match[]::new);

  /** Σ x ln λ + y ln μ is linear in the parameters, with these coefficients. */
  private final double[] goals = new double[names.size()];

  FootballFcn() {
    for (Match match : matches) {
      goals[HOME] += match.atHome() ? match.homeGoals() : 0;
      goals[FIRST_ATTACK + match.home()] += match.homeGoals();
      goals[FIRST_ATTACK + match.away()] += match.awayGoals();
      goals[firstDefence + match.away()] -= match.homeGoals();
      goals[firstDefence + match.home()] -= match.awayGoals();
    }
  }

  private static Match match(Map<String, String> row) {
    return new Match(
        Integer.parseInt(row.get("home")),
        Integer.parseInt(row.get("away")),
        Integer.parseInt(row.get("homeGoals")),
        Integer.parseInt(row.get("awayGoals")),
        row.get("atHome").equals("1"));
  }

  @Override
  public double valueOf(double[] p) {
    Means means = new Means(p);
    double sum = 0;
    for (Match match : matches) {
      sum += means.ofHome(match) + means.ofAway(match);
    }
    for (int i = 0; i < goals.length; i++) {
      sum -= goals[i] * p[i];
    }
    return 2 * (sum - logOfCorrections(means, p[RHO]));
  }

  /** Σ ln τ. It takes few logarithms, since they would be most of FCN's time. */
  private double logOfCorrections(Means means, double rho) {
    double log = 0;
    double product = 1;
    for (Match match : lowScores) {
      double tau =
          correction(
              match.homeGoals(), match.awayGoals(), means.ofHome(match), means.ofAway(match), rho);
      if (tau <= 0) {
        return Double.NEGATIVE_INFINITY;
      }
      product *= tau;
      if (product < 1e-100 || product > 1e100) {
        log += Math.log(product);
        product = 1;
      }
    }
    return log + Math.log(product);
  }

  /** The probability that the first team wins on neutral ground. */
  ToDoubleFunction<double[]> beats(String winner, String loser) {
    int winnersAttack = names.indexOf("att_" + winner);
    int losersAttack = names.indexOf("att_" + loser);
    return p -> {
      double lambda = Math.exp(p[winnersAttack] - p[losersAttack + teams]);
      double mu = Math.exp(p[losersAttack] - p[winnersAttack + teams]);
      double[] scored = poisson(lambda);
      double[] conceded = poisson(mu);
      double sum = 0;
      for (int x = 1; x <= MOST_GOALS; x++) {
        for (int y = 0; y < x; y++) {
          sum += correction(x, y, lambda, mu, p[RHO]) * scored[x] * conceded[y];
        }
      }
      return sum;
    };
  }

  private static double[] poisson(double mean) {
    double[] probabilities = new double[MOST_GOALS + 1];
    probabilities[0] = Math.exp(-mean);
    for (int k = 1; k <= MOST_GOALS; k++) {
      probabilities[k] = probabilities[k - 1] * mean / k;
    }
    return probabilities;
  }

  /** Dixon and Coles's τ at a score of x to y. */
  private static double correction(int x, int y, double lambda, double mu, double rho) {
    if (x > 1 || y > 1) {
      return 1;
    }
    double strength = (x == 0 ? lambda : 1) * (y == 0 ? mu : 1) * rho;
    return x == y ? 1 - strength : 1 + strength;
  }

  /** The expected goals, from exponentials that are taken once for each team. */
  private final class Means {
    private final double advantage;
    private final double[] attacks = new double[teams];
    private final double[] weaknesses = new double[teams];

    Means(double[] p) {
      advantage = Math.exp(p[HOME]);
      for (int team = 0; team < teams; team++) {
        attacks[team] = Math.exp(p[FIRST_ATTACK + team]);
        weaknesses[team] = Math.exp(-p[firstDefence + team]);
      }
    }

    double ofHome(Match match) {
      return attacks[match.home()] * weaknesses[match.away()] * (match.atHome() ? advantage : 1);
    }

    double ofAway(Match match) {
      return attacks[match.away()] * weaknesses[match.home()];
    }
  }
}
