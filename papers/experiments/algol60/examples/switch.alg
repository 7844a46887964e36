begin integer i, path;
  switch s := one, if i > 1 then two else one, s[i - 2];
next: i := i + 1;
  goto s[i];
  goto done;
one: path := 10 * path + 1; goto next;
two: path := 10 * path + 2; goto next;
done:
end
