begin integer a, b;
  a := 1968; b := 1230;
again:
  if a > b then a := a - b else if b > a then b := b - a else go to done;
  go to again;
done:
end
