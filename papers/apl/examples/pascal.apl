⍝ Pascal's triangle. Try PASCAL 6 and SIERPINSKI 16.
∇PASCAL N;ROW
ROW←,1
MORE:→(N<⍴ROW)/0
ROW
ROW←(0,ROW)+ROW,0
→MORE
∇
∇Z←SIERPINSKI N;I
⍝ A star for each odd binomial coefficient.
I←¯1+⍳N
Z←' *'[1+2|⍉I∘.!I]
∇
