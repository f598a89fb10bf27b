- quantity: stress out of the plane
  value: stress_zz[-1]
  is: -138.167506
  within: 1e-6
  source: "closed form: it grows by ν times the axial stress"
- quantity: lateral strain
  value: strain_xx[-1]
  is: 0.2091761
  within: 1e-5
  source: "closed form: the plastic part is N(ψ) of the axial one"
