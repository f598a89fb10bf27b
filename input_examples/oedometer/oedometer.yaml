title: Oedometer loading and unloading at a material point, under stress control on a corner
material:
  elasticity: {E: 2e4, nu: 0.15, length: 0.01}
  plasticity: {criterion: mohr_coulomb, friction_angle: 30, dilation_angle: 5, cohesion: 5}
path:
  - {name: load, steps: 50, stress: {yy: -1000}}
  - {name: unload, steps: 25, stress: {yy: -500}}
