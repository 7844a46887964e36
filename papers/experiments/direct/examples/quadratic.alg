begin real a, b, c, root, x, y;
  a := 2; b := -7; c := 3;
  root := (b * b - 4 * a * c) ^ 0.5;
  x := (root - b) / (2 * a);
  y := c / (a * x)
end
