begin integer best, most, start;
  start := 1;
next:
  begin integer n, half, steps;
    n := start; steps := 0;
  again:
    if n > 1 then begin
      half := n/2;
      if half*2 = n then n := half else n := 3*n + 1;
      steps := steps + 1;
      go to again
    end;
    if steps > most then begin most := steps; best := start end
  end;
  start := start + 1;
  if start < 100 then go to next
end
