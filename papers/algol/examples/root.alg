begin comment Newton's method, leaving two blocks by one jump;
  real x, root; integer rounds;
  x := 2; root := 1;
  begin real next;
  again: next := (root + x / root) / 2;
    rounds := rounds + 1;
    begin real change;
      change := next - root; root := next;
      if change * change < 1e-20 then goto done
    end;
    goto again
  end;
done:
end
