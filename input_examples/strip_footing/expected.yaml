- quantity: bearing pressure
  value: -force[-1]
  is: 514.16
  within: 0.02
  source: "Prandtl's closed form: (2 + π) c"
