"""The raft of raft.yaml by the Ritz method: a thin plate in smooth contact with Boussinesq's half-space.

With s = sqrt(1 - r²/a²), a contact pressure P(s)/s settles the half-space by a multiple of P(s), for each even
Legendre polynomial P. Those settlements are the trial functions.
"""
from math import comb

import numpy as np
from numpy.polynomial import Legendre, Polynomial

RADIUS, LOAD = 5, 100
GROUND = 3e4 / (1 - 0.3**2)
NU = 0.2
RIGIDITY = 3e7 * 0.5**3 / (12 * (1 - NU**2))
TERMS = 10


def main() -> None:
    # Each trial function is a polynomial in u = r²/a².
    shapes = [Polynomial(Legendre.basis(2 * n).convert(kind=Polynomial).coef[::2])(Polynomial([1, -1])) for n in range(TERMS)]
    hoop = [2 * w.deriv() / RADIUS**2 for w in shapes]
    radial = [k + 4 * Polynomial([0, 1]) * w.deriv(2) / RADIUS**2 for k, w in zip(hoop, shapes)]
    points, weights = np.polynomial.legendre.leggauss(2 * TERMS)
    u, area = (points + 1) / 2, np.pi * RADIUS**2 * weights / 2
    w, kr, kt = (np.array([f(u) for f in functions]) for functions in (shapes, radial, hoop))

    plate = RIGIDITY * (((kr + NU * kt) * area) @ kr.T + ((kt + NU * kr) * area) @ kt.T)
    ground = np.diag([2 * RADIUS * GROUND / ((4 * n + 1) * (comb(2 * n, n) / 4**n) ** 2) for n in range(TERMS)])
    amounts = np.linalg.solve(plate + ground, LOAD * w @ area)

    print("settlement of the centre", amounts @ [f(0) for f in shapes])
    print("settlement of the edge", amounts @ [f(1) for f in shapes])
    print("moment at the centre", -RIGIDITY * (1 + NU) * amounts @ [f(0) for f in hoop])


if __name__ == "__main__":
    main()
