#symbol 1

d { r; }
f { l; }
g { r; 1; }
