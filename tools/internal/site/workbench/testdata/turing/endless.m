#symbol 0 1
main {
  while {
    1; r; 0; r;
  }
}
