- quantity: p at the critical state
  value: p[-1]
  is: -79.44179
  within: 1e-4
  source: "closed form: p0 (OCR/2)^(1 - κ*/λ*)"
- quantity: q at the critical state
  value: q[-1]
  is: 95.33015
  within: 1e-4
  source: "closed form: -M p"
