⍝ Three sorts. Try SORT 10?99, QUICK 10?99 and BUBBLE 10?99, with --timing.
∇Z←SORT V
Z←V[⍋V]
∇
∇Z←QUICK V;P
Z←V
→(1≥⍴V)/0
P←V[⌈0.5×⍴V]
Z←(QUICK (V<P)/V),((V=P)/V),QUICK (V>P)/V
∇
∇V←BUBBLE V;I;N
N←+/⍴V
PASS:→(N≤I←1)/0
PAIR:→(V[I]≤V[I+1])/SKIP
V[I+0 1]←V[I+1 0]
SKIP:→(N>I←I+1)/PAIR
N←N-1
→PASS
∇
