begin integer best, most, start;
  start := 1;
next:
  begin integer n, steps;
    n := start; steps := 0;
  step:
    if n > 1 then begin
      n := if n/2*2 = n then n/2 else 3*n + 1;
      steps := steps + 1;
      go to step
    end;
    if steps > most then begin most := steps; best := start end
  end;
  start := start + 1;
  if start < 100 then go to next
end
