#symbol 1

/* The paper defines none of the modules that a calls. These and the ones in
   y.m are ours, to give the makefile of §11.3 something to link. */
main { a; }
b { 1; }
c { r; }
