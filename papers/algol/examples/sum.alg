begin integer i, sum;
again: i := i + 1;
  sum := sum + i * i;
  if i < 10 then goto again
end
