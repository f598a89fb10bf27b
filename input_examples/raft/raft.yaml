title: A quarter of a smooth round raft of radius 5 under a uniform load, on an elastic half-space (m, kN, kPa)
analysis: 3d
continuum: classical
mesh: {file: raft.geo}
materials:
  - {name: ground, groups: [ground], elasticity: {E: 3e4, nu: 0.3}}
structures:
  - {name: raft, type: plate, group: footprint, E: 3e7, nu: 0.2, thickness: 0.5}
interfaces:
  - {name: underside, group: footprint, friction_angle: 0, cohesion: 0}
stages:
  - name: load
    constraints:
      - {group: zmin, support: fixed}
      - {group: xmin, support: symmetry}
      - {group: ymin, support: symmetry}
    loads:
      - {group: footprint, pressure: 100}
history:
  - {name: centre, field: uz, structure: raft, at: [0, 0, 0]}
  - {name: edge, field: uz, structure: raft, at: [5, 0, 0]}
  - {name: moment, field: bending_moment, structure: raft, at: [0, 0, 0]}
  - {name: support, reaction: fz, group: zmin}
