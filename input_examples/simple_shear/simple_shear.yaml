title: Simple shear of a sand under a constant vertical stress, at a material point
material:
  elasticity: {E: 5e4, nu: 0.3, length: 0.01}
  plasticity: {criterion: mohr_coulomb, friction_angle: 30, dilation_angle: 10, cohesion: 0}
initial_stress: {xx: -50, yy: -100, zz: -70}
path:
  - steps: 200
    strain: {xy: 0.04, yx: 0.04}  # both, or the skew part would cause a skew stress
    stress: {yy: -100}
