# reference.py gives the Ritz solution.
- {quantity: settlement of the centre, value: "-centre[-1]", is: 0.026103, within: 0.005, source: &ritz Ritz solution for a thin plate on a half-space}
- {quantity: settlement of the edge, value: "-edge[-1]", is: 0.022858, within: 0.005, source: *ritz}
- {quantity: moment at the centre, value: "moment[-1]", is: 129.03, within: 0.01, source: *ritz}
- quantity: settlement if it is rigid
  set: [structures.raft.E=3e11]
  value: -centre[-1]
  is: 0.023824
  within: 0.005
  source: "Boussinesq's closed form: π q a (1 - ν²) / 2E"
- {quantity: load on the base, value: "support[-1]", is: 1963.495, within: 1e-4, source: statics}
