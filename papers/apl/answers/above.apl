∇Z←ABOVE V
Z←(V>(+/V)÷⍴V)/V
∇
