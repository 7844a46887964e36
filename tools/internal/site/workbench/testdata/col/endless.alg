begin integer i, s;
  i := 0; s := 0;
L: i := i + 1;
  s := i * i - s;
  if i > 99 then begin i := 0; s := 0 end;
  go to L
end
