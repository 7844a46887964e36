⍝ Conway's Life, on a board whose edges meet. Try SHOW 4 AFTER GLIDER.
∇Z←GLIDER
Z←6 8↑3 3⍴0 1 0 0 0 1 1 1 1
∇
∇Z←LIFE B;N
⍝ N counts each cell together with its eight neighbours.
N←B+(1⌽B)+¯1⌽B
N←N+(1⊖N)+¯1⊖N
Z←(N=3)∨B∧N=4
∇
∇B←N AFTER B
MORE:→(N=0)/0
B←LIFE B
N←N-1
→MORE
∇
∇SHOW B
'.○'[1+B]
∇
