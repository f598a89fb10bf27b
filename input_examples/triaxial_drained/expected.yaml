# N(a) = (1 + sin a) / (1 - sin a)
- quantity: axial strength
  value: stress_yy[-1]
  is: -252.670023
  within: 1e-7
  source: "closed form: 100 N(φ) + 2c √N(φ)"
- quantity: radial strain
  value: strain_xx[-1]
  is: 0.1050479
  within: 1e-5
  source: "closed form: the plastic part is N(ψ)/2 of the axial one"
- quantity: strength in extension
  set: ["path.0.strain.yy=0.05"]
  value: stress_yy[-1]
  is: -38.0375707
  within: 1e-7
  source: "closed form: (100 - 2c √N(φ)) / N(φ)"
