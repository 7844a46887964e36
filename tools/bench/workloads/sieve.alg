begin integer n, primes;
  n := 100000; primes := 0;
  begin Boolean array struck[2:n]; integer i, j;
    for i := 2 step 1 until n do struck[i] := false;
    for i := 2 step 1 until n do
      if not struck[i] then
      begin
        primes := primes + 1;
        for j := i + i step i until n do struck[j] := true
      end
  end
end
