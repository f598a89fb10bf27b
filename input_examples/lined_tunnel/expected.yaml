# The compressibility ratio C* is 0.07033, and the flexibility ratio F* 337.6.
- {quantity: "thrust at the side, bonded", value: "thrust_at_side[-1]", is: -2702.69, within: 0.005, source: &source Einstein and Schwartz (1979)}
- {quantity: "thrust at the crown, bonded", value: "thrust_at_crown[-1]", is: -1586.21, within: 0.005, source: *source}
- {quantity: "moment at the side, bonded", value: "moment_at_side[-1]", is: -69.064, within: 0.01, source: *source}
- {quantity: "moment at the crown, bonded", value: "moment_at_crown[-1]", is: 69.064, within: 0.01, source: *source}
- quantity: thrust at the side, in full slip
  set: &smooth ["interfaces=[{name: skin, group: outline, friction_angle: 0, cohesion: 0}]"]
  value: thrust_at_side[-1]
  is: -2160.92
  within: 0.005
  source: *source
- {quantity: "thrust at the crown, in full slip", set: *smooth, value: "thrust_at_crown[-1]", is: -2127.98, within: 0.005, source: *source}
- {quantity: "moment at the crown, in full slip", set: *smooth, value: "moment_at_crown[-1]", is: 82.348, within: 0.01, source: *source}
- {quantity: sum of the reactions, value: "total_fy[-1]", is: 120000, within: 1e-5, source: "statics: the far pressure times the width"}
