begin integer a, b; real a;
  a := 2 * ;
  b := (a + 1;
  go to nowhere;
  b := c + 1
end
