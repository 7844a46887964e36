C     THE SUM OF THE SQUARES OF 1 TO 10
      ISUM = 0
      DO 10 I = 1, 10
   10 ISUM = ISUM + I * I
      PRINT, ISUM
      END
