- quantity: sum of the reactions
  value: support[-1] + force[-1]
  is: 624
  within: 1e-5
  source: "statics: weight plus surcharge"
