#symbol a b y n

/* A palindrome test: abba becomes y, and abab becomes n.
   The machine remembers a letter by which branch it is in. */
main
{
  while {
    if (a)     { cross; if (b) reject; }
    elseif (b) { cross; if (a) reject; }
    else       { y; exit; }
    e;
    while { l; if (_) break; }
    r;
  }
}

/* Erase the first letter and go to the last. */
cross { e; while { r; if (_) break; } l; }

reject { while { if (_) break; e; l; } n; exit; }
