C     The habits of real MINUIT programs, all in one. Its arguments are
C     the script, which it opens itself, and a file for its printing.
      PROGRAM HABITS
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      CHARACTER*1000 SCRIPT, LOG
      DIMENSION EMAT(3,3)
      EXTERNAL FCN
      CALL GETARG(1, SCRIPT)
      CALL GETARG(2, LOG)
      WRITE (6, '(A)') '=========', '? what is this'
      CLOSE (5)
      OPEN (5, FILE=SCRIPT, STATUS='OLD')
      IF (LOG .NE. ' ') OPEN (6, FILE=LOG)
      CALL MINTIO(5, 6, 7)
      CALL MINUIT(FCN, 0)
      EMAT(3,3) = -1
      CALL MNEMAT(EMAT, 3)
      WRITE (6, '(A,4F7.2)') 'AFTER', EMAT(1,1), EMAT(2,1), EMAT(2,2),
     &  EMAT(3,3)
      END

      SUBROUTINE FCN(NPAR, G, F, X, IFLAG)
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      DIMENSION G(*), X(200)
      CHARACTER*10 NAME
      COMMON /CARDS/ A0, W, NAME
      IF (IFLAG .EQ. 1) THEN
        READ (5, '(A)') NAME
        READ (5, *) A0, W
        WRITE (6, '(A,A,I2)') 'CARD ', NAME, NPAR
        WRITE (6, '(A,$)') '= unfinished'
      END IF
      IF (IFLAG .EQ. 6) READ (5, *) A0
      IF (IFLAG .EQ. 7) CALL ABORT
      IF (IFLAG .EQ. 8) CALL MNEXCM(0, 'HELP', 0, 0, IERR, 0)
      F = 10 + (X(1) - A0)**2 + ((X(3) - X(1) - 1) / W)**2
     &  + X(2) + X(200)
      CALL JTOBS('twice ', 2 * X(1))
      IF (IFLAG .NE. 3) RETURN
      DO 10 I = -2, 5
        IF (I .EQ. -1 .OR. I .EQ. 0) GO TO 10
        CALL MNPOUT(I, NAME, VAL, ERR, B1, B2, IVAR)
        WRITE (6, '(A,I3,1X,A,4F7.2,I3)') 'POUT', I, NAME, VAL, ERR,
     &    B1, B2, IVAR
   10 CONTINUE
      CALL MNERRS(3, EPLUS, EMINUS, EPARAB, GLOBCC)
      WRITE (6, '(A,4F7.2)') 'ERRS', EPLUS, EMINUS, EPARAB, GLOBCC
      CALL MNSTAT(FMIN, FEDM, UP, NPARI, NPARX, ISTAT)
      WRITE (6, '(A,3F7.2,3I2)') 'STAT', FMIN, FEDM, UP, NPARI, NPARX,
     &  ISTAT
      END
