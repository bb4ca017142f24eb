C     A MINUIT program as it is: a peak on a line, fitted to 40
C     synthetic points. Link it with the output of "jiterate shim".
      PROGRAM PEAK
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      COMMON /POINTS/ XP(40), YP(40), DY
      EXTERNAL FCN, SHAPE
      DO 10 I = 1, 40
        XP(I) = I / 4D0
        YP(I) = 20 * SHAPE((XP(I) - 5) / 0.8D0) + 10 - 0.3D0 * XP(I)
     &        + 2 * SIN(7.3D0 * I * I)
   10 CONTINUE
      CALL MINTIO(5, 6, 7)
      CALL MINUIT(FCN, SHAPE)
      CALL MNSTAT(FMIN, FEDM, ERRDEF, NPARI, NPARX, ISTAT)
      WRITE (6, 20) FMIN, 40 - NPARI, ISTAT
   20 FORMAT (' CHI2', F10.5, ' FOR', I3, ' DEGREES, STATUS', I2)
      END

      SUBROUTINE FCN(NPAR, GRAD, FVAL, X, IFLAG, FUTIL)
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      COMMON /POINTS/ XP(40), YP(40), DY
      DIMENSION GRAD(*), X(*)
      CHARACTER*10 NAME
      EXTERNAL FUTIL
C     The error of the points is a data card in the script.
      IF (IFLAG .EQ. 1) READ (5, *) DY
      FVAL = 0
      DO 10 I = 1, 40
        Y = X(1) * FUTIL((XP(I) - X(2)) / X(3)) + X(4) + X(5) * XP(I)
        FVAL = FVAL + ((YP(I) - Y) / DY)**2
   10 CONTINUE
      IF (IFLAG .EQ. 3) THEN
        DO 30 I = 1, 5
          CALL MNPOUT(I, NAME, VAL, ERR, BND1, BND2, IVARBL)
          WRITE (6, 20) NAME, VAL, ERR
   20     FORMAT (1X, A, F8.3, ' +-', F6.3)
   30   CONTINUE
      END IF
      END

      DOUBLE PRECISION FUNCTION SHAPE(U)
      DOUBLE PRECISION U
      SHAPE = EXP(-U * U / 2)
      END
