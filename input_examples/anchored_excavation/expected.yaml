# Rows 1 to 8 are the ends of the stages. reference.py gives the finite volumes and the limit equilibrium.
- {quantity: weight on the base at rest, value: "support[1]", is: 38675, within: 1e-4, source: statics}
- {quantity: weight of the wall, value: "support[2] - support[1]", is: 60, within: 1e-4, source: statics}
- {quantity: weight of the first lift, value: "support[2] - support[3]", is: 675, within: 1e-4, source: statics}
- {quantity: upper anchor at lock-off, value: "upper[4]", is: 160, within: 1e-6, source: the stated prestress}
- {quantity: lower anchor at lock-off, value: "lower[6]", is: 220, within: 1e-6, source: the stated prestress}
- quantity: jump of the wall's shear over the lower anchor's force
  value: (shear_below[7] - shear_above[7]) / lower[7]
  is: 0.923077
  within: 0.005
  source: "statics: the cosine of its slope"
- {quantity: discharge, value: "pumped[7]", is: 2.148e-4, within: 0.01, source: finite volumes}
- {quantity: largest deflection, value: "deflection[7]", is: -0.01199, within: 0.02, source: regression baseline}
- {quantity: largest moment, value: "moment[7]", is: 306.9, within: 0.02, source: regression baseline}
- {quantity: final force of the lower anchor, value: "lower[7]", is: 232.9, within: 0.01, source: regression baseline}
- {quantity: moment at failure, value: "moment[8]", is: 500, within: 1e-4, source: the stated plastic moment}
- {quantity: factor of safety, value: "safety[0]", is: 1.781, within: 0.01, source: this program in cells of half the size}
- quantity: factor of safety, roughly
  value: safety[0]
  is: 1.616
  within: 0.12
  source: limit equilibrium with no arching, which is on the safe side
