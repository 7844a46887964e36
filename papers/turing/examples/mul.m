#symbol 1 x

/* Unary multiplication: 11_111 becomes 111111. Link with tally.m and seek.m.
   For each mark of the first number, add the second to a tally on the right. */
main
{
  while {
    if (_) break;
    e; r; right; r;
    tally;
    l; left; l; left; r;
  }
  r;
  while { if (_) break; e; r; }
}
