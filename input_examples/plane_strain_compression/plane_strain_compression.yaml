title: Plane-strain compression at a material point; the strain zz is not named, so it stays 0
material:
  elasticity: {E: 2e4, nu: 0.25, length: 0.01}
  plasticity: {criterion: mohr_coulomb, friction_angle: 25, dilation_angle: 2, cohesion: 2}
initial_stress: {xx: -100, yy: -100, zz: -100}
path:
  - steps: 100
    strain: {yy: -0.2}
    stress: {xx: -100}
