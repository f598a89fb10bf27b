- {quantity: peak stress, value: max(-force) / 0.05, is: 199.32, within: 0.003, source: "a separate implementation, on the same mesh"}
- {quantity: final stress, value: "-force[-1] / 0.05", is: 134.72, within: 0.015, source: "a separate implementation, on the same mesh"}
- quantity: final stress in one step
  set: [stages.compress.steps=1]
  value: -force[-1] / 0.05
  is: 134.9
  within: 0.03
  source: a separate implementation, in hundreds of steps
- quantity: final stress, cells halved
  set: [mesh.refine=1]
  value: -force[-1] / 0.05
  is: 132.08
  within: 0.01
  source: a separate implementation, on the same mesh
