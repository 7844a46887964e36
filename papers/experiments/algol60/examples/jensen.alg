begin
  real procedure sum(k, low, high, term);
    value low, high; integer k, low, high; real term;
  begin real s;
    for k := low step 1 until high do s := s + term;
    sum := s
  end;
  integer i, j; real harmonic, products;
  harmonic := sum(i, 1, 100, 1 / i);
  products := sum(i, 1, 10, sum(j, 1, 10, i * j))
end
