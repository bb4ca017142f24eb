C     A program that drives MINUIT, with the habits of real ones. FCN is
C     10 + ((a - A0)/W)**2 + ((c - a - 1)/2)**2, so for W = 1 the
C     covariance of a and c is [[1, 1], [1, 5]].
      PROGRAM DRIVER
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      CHARACTER*10 NAME
      DIMENSION ARGS(2), EMAT(2,2), XPT(9), YPT(9), I(7)
      COMMON /DATA/ A0, W, ALAST, NFLAG(4)
      EXTERNAL FCN
      READ (5, *) A0
      W = 1
      OPEN (10, FILE='log')
      OPEN (17, FILE='saved')
      CALL MNINIT(5, 10, 17)
      CALL MNSETI('A title')
      CALL STATUS('FRESH')
      CALL MNPARM(1, 'a', 0D0, 0.1D0, 0D0, 0D0, I(1))
      CALL MNPARM(101, 'high', 0D0, 0.1D0, 0D0, 0D0, I(2))
      CALL MNPARM(3, 'c', 0D0, 0.1D0, 1D0, 1D0, I(3))
      CALL MNPARS('3 ''c'' -200 0.1 -100 100', I(4))
      CALL MNPARS(' ', I(5))
      CALL MNPARS('3 ''c'' 0 0.1', I(6))
      WRITE (6, '(A,6I2)') 'DEFINED', (I(K), K = 1, 6)
      ARGS(1) = 0
      CALL MNEXCM(0, 'SET_PRINT', ARGS, 1, I(1))
      WRITE (10, '(A)') 'BEFORE MIGRAD'
      CALL MNEXCM(FCN, 'MIGRAD', ARGS, 0, I(2), 0)
      WRITE (10, '(A)') 'AFTER MIGRAD'
      WRITE (6, '(A,F6.2)') 'LAST CALL', ALAST
      CALL MNCOMD(FCN, 'MINOS 0 3', I(3))
      CALL MNCONT(FCN, 1, 3, 8, XPT, YPT, I(4), 0)
      CALL MNCONT(FCN, 1, 2, 8, XPT, YPT, I(5), 0)
      CALL MNCOMD(FCN, 'SAVE', I(6), 0)
      WRITE (6, '(A,6I3,2F6.2)') 'FITTED', (I(K), K = 1, 6), XPT(1),
     &  YPT(1)
      CALL MNERRS(3, EPLUS, EMINUS, EPARAB, GLOBCC)
      WRITE (6, '(A,3F6.2)') 'ERRS', EPLUS, EMINUS, EPARAB
      WRITE (6, '(A,3I2)') 'FLAGS', NFLAG(1), NFLAG(2), NFLAG(3)
C     Other weights, with the same minimum.
      W = 3
      CALL MNCOMD(FCN, 'HESSE', IERR, 0)
      CALL MNEMAT(EMAT, 2)
      WRITE (6, '(A,4F5.1)') 'EMAT', EMAT
      CALL MNCOMD(FCN, 'FIX 1', IERR, 0)
      CALL MNPOUT(1, NAME, VAL, ERR, B1, B2, IVAR)
      WRITE (6, '(2A,2F6.2,I2)') 'POUT ', NAME, VAL, ERR, IVAR
      CALL STATUS('FIXED')
      CALL MNCOMD(FCN, 'RETURN', I(1), 0)
      CALL MNCOMD(FCN, 'STOP', I(2), 0)
      WRITE (6, '(A,3I3)') 'ENDED', I(1), I(2), NFLAG(3)
C     The cards come from standard input, and some from unit 12.
      OPEN (12, STATUS='SCRATCH')
      WRITE (12, '(A)') 'SET ERRORDEF 4', 'MIGRAD'
      CALL MINTIO(5, 6, 17)
      CALL MINUIT(FCN, 0)
      CALL MNCOMD(FCN, 'LAGRANGE twice', IERR, 0)
      READ (5, '(A)') NAME
      WRITE (6, '(2A)') 'READ ON ', NAME
      CALL MNINTR(FCN, 0)
      CALL STATUS('TYPED')
      CALL MINUIT(FCN, 0)
      WRITE (6, '(A)') 'PAST THE END OF INPUT'
      END

      SUBROUTINE STATUS(LABEL)
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      CHARACTER*(*) LABEL
      CALL MNSTAT(FMIN, FEDM, UP, NPARI, NPARX, ISTAT)
      WRITE (6, '(A,3F6.2,3I2)') LABEL, FMIN + 0, FEDM, UP, NPARI,
     &  NPARX, ISTAT
      END

      SUBROUTINE FCN(NPAR, G, F, X, IFLAG)
      IMPLICIT DOUBLE PRECISION (A-H,O-Z)
      DIMENSION G(*), X(*)
      COMMON /DATA/ A0, W, ALAST, NFLAG(4)
      NFLAG(IFLAG) = NFLAG(IFLAG) + 1
      IF (IFLAG .EQ. 1) READ (5, *) A0, W
      IF (IFLAG .EQ. 3) CALL MNCOMD(0, 'SHOW TITLE', IERR, 0)
      ALAST = X(1)
      F = 10 + ((X(1) - A0) / W)**2 + ((X(3) - X(1) - 1) / 2)**2
      CALL JTOBS('twice', 2 * X(1))
      END
