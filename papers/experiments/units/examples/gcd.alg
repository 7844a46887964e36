begin integer a, b;
  a := 1968; b := 1230;
  while a * b > 0 do begin
    while a > b - 1 do a := a - b;
    if a > 0 then begin while b > a - 1 do b := b - a end
  end
end
