begin integer n, primes;
  n := 1000;
  begin Boolean array struck[2:n]; integer i, j;
    for i := 2 step 1 until n do
      if not struck[i] then
      begin
        primes := primes + 1;
        for j := i + i step i until n do struck[j] := true
      end
  end
end
