C     FIVE EQUATIONS, SOLVED BY ELIMINATION. THE ANSWER IS 1 TO 5.
      DIMENSION A(5,6), X(5)
      N = 5
      DO 10 I = 1, N
      A(I,N+1) = 0.
      DO 10 J = 1, N
      A(I,J) = 1. / (1 + (I - J) ** 2)
   10 A(I,N+1) = A(I,N+1) + A(I,J) * J
      DO 20 K = 1, N - 1
      DO 20 I = K + 1, N
      RATIO = A(I,K) / A(K,K)
      DO 20 J = K, N + 1
   20 A(I,J) = A(I,J)
     1         - RATIO * A(K,J)
      DO 50 I = N, 1, -1
      REST = A(I,N+1)
      IF (I - N) 30, 50, 50
   30 DO 40 J = I + 1, N
   40 REST = REST - A(I,J) * X(J)
   50 X(I) = REST / A(I,I)
      PRINT, X(1), X(2), X(3), X(4), X(5)
      END
