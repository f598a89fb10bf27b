# Kp = cos δ (cos δ + √(sin²φ - sin²δ)) / (1 - sin φ) exp((δ + asin(sin δ / sin φ)) tan φ) = 4.3694 at δ = 16.1°.
- {quantity: thrust at rest, value: "thrust[1]", is: 20, within: 1e-6, source: the initial stress}
- {quantity: passive thrust, value: "thrust[-1]", is: 174.775, within: 0.01, source: "Sokolovski's closed form: Kp q H"}
- {quantity: friction over pressure on the wall, value: "-friction[-1] / pressure[-1]", is: 0.288675, within: 1e-5, source: "the stated tan δ"}
- {quantity: sum of the reactions, value: "total_fy[-1]", is: 160, within: 1e-5, source: "statics: the surcharge"}
