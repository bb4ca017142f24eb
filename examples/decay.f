C     A program that calls MINUIT's routines: a decay on a background,
C     fitted to 20 synthetic points. Link it with "jiterate shim".
      PROGRAM DECAY
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      CHARACTER*10 NAME
      DIMENSION ARGS(1)
      EXTERNAL FCN
      CALL MNINIT(5, 6, 7)
      CALL MNPARM(1, 'rate', 80D0, 1D0, 0D0, 0D0, IERR)
      CALL MNPARM(2, 'tau', 2D0, 0.1D0, 0D0, 0D0, IERR)
      CALL MNPARM(3, 'background', 5D0, 1D0, 0D0, 0D0, IERR)
      CALL MNEXCM(FCN, 'MIGRAD', ARGS, 0, IERR, 0)
      DO 10 I = 1, 3
        CALL MNPOUT(I, NAME, VAL, ERR, BND1, BND2, IVARBL)
        WRITE (6, '(1X, A, F8.2, A, F6.2)') NAME, VAL, ' +-', ERR
   10 CONTINUE
      END

      SUBROUTINE FCN(NPAR, GRAD, FVAL, X, IFLAG, FUTIL)
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      DIMENSION GRAD(*), X(*)
      FVAL = 0
      DO 10 I = 1, 20
        T = I / 4D0
        Y = 100 * EXP(-T / 3) + 10 + SIN(7.3D0 * I * I)
        FVAL = FVAL + (Y - X(1) * EXP(-T / X(2)) - X(3))**2
   10 CONTINUE
      END
