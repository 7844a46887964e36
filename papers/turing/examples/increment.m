#symbol 0 1

/* Binary increment: 1011 becomes 1100. */
main
{
  while { if (0, 1) r; else break; }
  while {
    l;
    if (1) 0;            /* carry */
    else { 1; break; }
  }
}
