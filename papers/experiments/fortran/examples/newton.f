C     SQUARE ROOTS, BY NEWTON'S METHOD
      DO 30 N = 2, 5
      X = N
   10 OLD = X
      X = (OLD + N / OLD) / 2.
      IF (OLD - X - 1.E-6) 30, 30, 10
   30 PRINT, N, X
      END
