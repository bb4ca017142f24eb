package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                              | give a command
          compar                                          | did you mean 'compare'?
          compare --thread 2                              | did you mean '--threads'?
          compare --threads 0                             | --threads must be
          compare --delta-chi2 NaN                        | positive number
          compare nothing                                 | no test function 'nothing'
          compare valley --fcn A.java                     | only one of
          compare --model a                               | need --data
          compare --fcn Absent.java                       | cannot read Absent.java
          compare --fcn no.Such                           | no class 'no.Such'
          compare --fcn java.lang.String                  | does not implement
          compare --fcn A --classpath absent.jar          | there is no absent.jar
          compare poisson --fix signl                     | did you mean 'signal'?
          compare poisson --report pom.xml                | not a directory
          run                                             | give the function
          run absent.minuit --function poisson            | no such file
          run --data - --model a                          | both the script and the data
          fit                                             | Missing required parameter
          fit - --start a=1                               | --model
          fit - --model 2*x                               | --start
          fit - --model a --start a=1,5                   | numbers take a point
          fit - --model a --start a=one                   | 'one' is not a finite number
          fit - --model a --start a=1,a=2                 | given twice
          fit - --model a --start a=1,b=2                 | does not use the parameter 'b'
          fit - --model x/tau --start tua=1               | did you mean 'tau'?
          fit - --model a --fix a=1                       | nothing to fit
          fit - --model a --start a=1 --limit a=2:        | outside its limits
          fit - --model a --start a=1 --limit a=2:0       | below the upper
          fit - --model a --start a=1 --observable b      | unknown name 'b'
          fit - --model a --start a=1 --y z               | no column 'z'
          fit - --model a+b*x --start a=1,b=1             | too few rows
          fit - --model log(a-x) --start a=2              | line 3: the model is -Infinity
          """)
  void aMistakeGetsOneLine(String commandLine, String message) {
    Invocation run = Invocation.of(commandLine, "x,y\n1,2\n2,3\n");
    assertThat(run.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).startsWith("jiterate: ").contains(message);
  }
}
