- quantity: torque
  value: torque[-1]
  is: 3.27185
  within: 0.003
  source: closed form of micropolar elasticity
- quantity: torque, classical
  set: [continuum=classical]
  value: torque[-1]
  is: 1.570796
  within: 0.003
  source: "closed form: G J × twist"
