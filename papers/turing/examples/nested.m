#symbol 1

/* On a 1, this should move right twice and erase nothing. */
main { if (1) r; else { if (_) l; e; } r; }
