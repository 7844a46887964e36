#symbol 1 x

/* Move to the nearest blank. On a blank, stay. */
right { while { if (_) break; r; } }
left  { while { if (_) break; l; } }
