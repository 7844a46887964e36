begin real x, last;
  x := 2;
again: last := x;
  x := (x + 2 / x) * 0.5;
  if last - x > 0.00001 then goto again
end
