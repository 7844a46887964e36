⍝ Primes, in two ways. Try PRIMES 40 and SIEVE 500.
∇Z←PRIMES N
⍝ Those with exactly two divisors. The table takes 2×N×N words.
Z←(2=+⌿0=(⍳N)∘.|⍳N)/⍳N
∇
∇Z←SIEVE N;V;P
⍝ Take the least number left, and strike out its multiples.
Z←⍳0
V←1↓⍳N
NEXT:→(0=⍴V)/0
P←V[1]
→(N<P×P)/REST
Z←Z,P
V←(0≠P|V)/V
→NEXT
REST:Z←Z,V
∇
