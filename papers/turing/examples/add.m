#symbol 1

/* Unary addition: 11_1 becomes 111. */
main
{
  skip;
  1;        /* fill the gap, which makes one mark too many */
  skip;
  l;
  e;
}

/* Move right to the first blank. */
skip
{
  while {
    if (_) break;
    r;
  }
}
