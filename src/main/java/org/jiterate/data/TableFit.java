package org.jiterate.data;

import java.util.List;
import java.util.Optional;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.jiterate.IterateResult;

/**
 * The result of fitting a table.
 *
 * @param fcn χ²/scale², to which the minimum and the errors belong
 * @param migrad the last MIGRAD run, if it gave a result
 * @param iterate the values and their errors
 * @param chi2 χ² with the data's own errors, or the sum of squared residuals if there are none
 * @param ndf the rows less the free parameters
 * @param scale the standard deviation of the residuals if the data have no errors, or else 1
 * @param isValid whether this is a minimum, and its errors are accurate
 * @param notes sentences on how the fit went
 */
public record TableFit(
    FCNBase fcn,
    Optional<FunctionMinimum> migrad,
    IterateResult iterate,
    double chi2,
    int ndf,
    double scale,
    boolean isValid,
    List<String> notes) {}
