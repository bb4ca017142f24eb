import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.SumFcn;
import org.jiterate.Term;
import org.jiterate.functions.GlobalFit;
import org.jiterate.functions.TestFunction;
import org.jiterate.functions.partons.Analysis;

/** The synthetic global-fit, with every point of one experiment too high by eight of its errors. */
public class ShiftedGlobalFit implements TestFunction, SumFcn {
  private final GlobalFit original = new GlobalFit();
  private final Analysis shifted = Analysis.working().withShift("F2 proton D", 8);

  @Override
  public List<Term> terms() {
    return shifted.terms();
  }

  @Override
  public double[] termValues(double[] parameters) {
    return shifted.termValues(parameters);
  }

  @Override
  public String name() {
    return "shifted-global-fit";
  }

  @Override
  public String description() {
    return "global-fit with the data of F2 proton D shifted";
  }

  @Override
  public MnUserParameters start() {
    return original.start();
  }

  @Override
  public Optional<double[]> exactErrors() {
    return Optional.empty();
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> observables() {
    return original.observables();
  }
}
