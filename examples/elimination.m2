R = QQ[t, a, b]
I = ideal(t^2 + a, t^3 + b) -- two curves
eliminate(I, t)
