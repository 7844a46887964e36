#symbol 1 x

/* Add the number that starts under the head to the one after it.
   Ends on the blank between the two. */
tally
{
  while {
    if (_) return;
    x;
    right; r; right;
    1;
    while { l; if (x) break; }
    1;
    r;
  }
}
