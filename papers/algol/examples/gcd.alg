begin integer a, b;
  a := 1071; b := 462;
loop:
  if a = b then goto done;
  if a > b then a := a - b else b := b - a;
  goto loop;
done:
end
