- quantity: peak stress
  value: max(-force) / 50
  is: 0.2
  within: 0.015
  source: "closed form without the flaw: 2c"
