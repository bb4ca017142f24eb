package org.jiterate.eval.internal;

import org.jiterate.eval.Batch;

/** What one call asks of FCN. Every answer is an array; that of a value has one element. */
public enum Request {
  VALUE,
  GRADIENT,
  TERMS;

  /** Returns what the batch asks for. */
  public static Request of(Batch batch) {
    if (batch.wantsGradients()) {
      return GRADIENT;
    }
    return batch.wantsTerms() ? TERMS : VALUE;
  }

  /** Hands an answer of this kind to the batch. */
  public void put(Batch batch, int index, double[] answer) {
    switch (this) {
      case VALUE -> batch.putValue(index, answer[0]);
      case GRADIENT -> batch.putGradient(index, answer);
      case TERMS -> batch.putTerms(index, answer);
    }
  }
}
