begin integer a;
L: a := a + 1;
  begin
    go to L;
    a := 100;
  L: a := a * 10
  end
end
