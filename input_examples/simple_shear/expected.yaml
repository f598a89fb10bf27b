- quantity: steady stress ratio
  value: -stress_xy[-1] / stress_yy[-1]
  is: 0.5392212
  within: 1e-6
  source: "closed form: sin φ cos ψ / (1 - sin φ sin ψ)"
