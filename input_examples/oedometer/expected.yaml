- quantity: lateral stress, loaded
  value: stress_xx[50]
  is: -327.5598306
  within: 1e-8
  source: "closed form: the active limit, 1000/3 - 2c/√3"
- quantity: lateral stress, unloaded
  value: stress_xx[-1]
  is: -239.3245365
  within: 1e-8
  source: "closed form: elastic relief of 500 ν/(1 - ν)"
