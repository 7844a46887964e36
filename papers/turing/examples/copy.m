#symbol 1 x

/* Copying: 111 becomes 111_111. An x keeps our place in the original. */
main
{
  while {
    if (_) break;
    x;
    skip; r; skip;
    1;
    while { l; if (x) break; }
    1;
    r;
  }
}

skip { while { if (_) break; r; } }
