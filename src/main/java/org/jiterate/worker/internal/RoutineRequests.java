package org.jiterate.worker.internal;

import static org.jiterate.worker.internal.FitQuestions.reply;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jiterate.io.InputException;
import org.jiterate.script.parse.ParameterLine;
import org.jiterate.script.state.Routines;

/** The requests that stand for MINUIT's routines, and their replies. */
final class RoutineRequests {
  /** The error flags of MNPARM, MNPARS and MNINPU. */
  private static final int DONE = 0;

  private static final int REFUSED = 1;
  private static final int END_OF_DEFINITIONS = 2;

  private static final int NOT_TWO_VARIABLES = -1;

  private final Routines routines;
  private final ProgramUnits units;
  private int highestNumber;

  RoutineRequests(Routines routines, ProgramUnits units) {
    this.routines = routines;
    this.units = units;
  }

  /** Sets the highest number of a parameter that MNPARM accepts. */
  void setHighestNumber(int number) {
    highestNumber = number;
  }

  /** Does what a request or a question asks, and returns the reply. */
  String serve(RequestFields request) {
    return switch (request.name()) {
      case "MNINIT" -> done(routines::initialise);
      case "MNSETI" -> done(() -> routines.setTitle(request.rest()));
      case "MNPARM" -> reply(defineByArguments(request));
      case "MNPARS" -> reply(defineByLine(request.rest()));
      case "COMMAND" -> reply(execute(request).number());
      case "MNCONT" -> contour(request);
      case "MINUIT" -> reply(routines.runDataBlocks(request.truth()) ? 1 : 0);
      case "MNINTR" -> done(() -> routines.runCommands(request.truth()));
      case "MNINPU" -> reply(units.readFrom(request.integer()) ? DONE : REFUSED);
      default -> FitQuestions.answer(request.name(), request.rest(), routines.facts());
    };
  }

  private static String done(Runnable work) {
    work.run();
    return reply(DONE);
  }

  private int defineByArguments(RequestFields request) {
    int number = request.integer();
    List<Double> numbers = request.numbers(4);
    return define(() -> ParameterLine.of(number, request.rest(), numbers), REFUSED);
  }

  private int defineByLine(String line) {
    return line.isBlank()
        ? END_OF_DEFINITIONS
        : define(() -> ParameterLine.parse(line), END_OF_DEFINITIONS);
  }

  private int define(Supplier<ParameterLine> reading, int flagForNumberZero) {
    ParameterLine definition;
    try {
      definition = reading.get();
    } catch (InputException e) {
      routines.warn(String.valueOf(e.getMessage()));
      return REFUSED;
    }
    if (definition.number() == 0) {
      return flagForNumberZero;
    }
    if (definition.number() > highestNumber) {
      routines.warn(
          "parameter %s is not defined: the highest number is %s, unless JITERATE_PARAMETERS sets another"
              .formatted(definition.number(), highestNumber));
      return REFUSED;
    }
    return routines.define(definition) ? DONE : REFUSED;
  }

  private Routines.Flag execute(RequestFields request) {
    boolean hasFcn = request.truth();
    List<Double> arguments = request.numbers(request.integer());
    return routines.execute(request.rest(), arguments, hasFcn);
  }

  private String contour(RequestFields request) {
    Optional<List<double[]>> points =
        routines.contour(request.integer(), request.integer(), request.integer());
    List<Object> fields = new ArrayList<>();
    fields.add(points.map(List::size).orElse(NOT_TWO_VARIABLES));
    points.orElse(List.of()).forEach(point -> fields.addAll(List.of(point[0], point[1])));
    return reply(fields.toArray());
  }
}
