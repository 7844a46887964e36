⊢ begin real x, last; integer rounds;
    x ← 2;
  L: last ← x;
    x ← (x + 2/x) × 0.5;
    rounds ← rounds + 1;
    if (x - last)↑2 > 1₁₀-20 then go to L
  end ⊣
