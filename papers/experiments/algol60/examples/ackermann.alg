begin
  integer procedure ack(m, n); value m, n; integer m, n;
    ack := if m = 0 then n + 1
      else if n = 0 then ack(m - 1, 1)
      else ack(m - 1, ack(m, n - 1));
  integer result;
  result := ack(2, 3)
end
