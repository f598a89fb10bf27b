title: A deep round tunnel dug in Mohr-Coulomb rock (m, MN, MPa)
analysis: plane_strain
mesh: {file: tunnel.geo}
materials:
  - name: rock
    groups: [all]
    elasticity: {K: 3900, G: 2800, length: 0.001}
    plasticity: {criterion: mohr_coulomb, friction_angle: 30, dilation_angle: 30, cohesion: 3.45}
initial_stress: {xx: -30, yy: -30, zz: -30}
stages:
  - name: rest
    constraints:
      - {group: xmin, ux: 0, rz: 0}
      - {group: ymin, uy: 0, rz: 0}
    loads:
      - {group: far, pressure: 30}
  - name: dig
    steps: 20
    deactivate: [core]
    loads:
      - {group: wall, pressure: 0}  # raise it for a lining's support
history:
  - {name: closure, field: ux, at: [1, 0]}
  - {name: radial, field: stress_xx, at: [1.5, 0]}
