"""The pit of anchored_excavation.yaml by other means: its flow by finite volumes, and its safety by limit equilibrium."""
from itertools import product

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

CELL = 0.25
DEPTH = np.arange(CELL / 2, 30, CELL)
X = np.arange(-15 + CELL / 2, 50, CELL)
TABLE, FLOOR, TOE = 2.5, 10, 20
PLASTIC_MOMENT = 500
ANCHORS = {2: 240 * 12 / 13, 6: 330 * 12 / 13}  # the level part of the limit, by depth


def solve_columns(across: Array, down: Array, held: Array, inflow: Array) -> Array:
    """The heads for these conductances between cells and to the outside, by eliminating one column after another."""
    links = np.pad(across, ((1, 1), (0, 0)))
    inverses, loads = [np.zeros((len(DEPTH),) * 2)], [np.zeros(len(DEPTH))]
    difference = np.diff(np.eye(len(DEPTH)), axis=0)
    for i, (left, right) in enumerate(zip(links, links[1:])):
        matrix = (difference.T * down[i]) @ difference + np.diag(left + right + held[i])
        loads.append(inflow[i] + left * (inverses[-1] @ loads[-1]))
        inverses.append(np.linalg.inv(matrix - np.outer(left, left) * inverses[-1]))
    heads = [np.zeros(len(DEPTH))]
    for inverse, load, right in zip(inverses[:0:-1], loads[:0:-1], links[:0:-1]):
        heads.append(inverse @ (load + right * heads[-1]))
    return np.array(heads[:0:-1])


def seepage() -> tuple[Array, float]:
    """The heads, and the discharge over the permeability. A cell conducts sideways by its wet part."""
    head = np.full((len(X), len(DEPTH)), -float(TABLE))
    floor = np.outer(X < 0, np.isclose(DEPTH, FLOOR + CELL / 2))
    dug = np.outer(X < 0, DEPTH < FLOOR)
    for _ in range(12):
        wet = np.clip((head + DEPTH) / CELL + 0.5, 0, 1)
        across = (wet[1:] + wet[:-1]) / 2 * ~dug[:-1]
        across[np.sum(X < 0) - 1, DEPTH < TOE] = 0
        far = np.outer(X == X[-1], DEPTH > TABLE)
        head = solve_columns(across, 1.0 * ~dug[:, :-1], 2.0 * (floor | far) + dug, -2.0 * (FLOOR * floor + TABLE * far))
    return head, 2 * float(np.sum(head[floor] + FLOOR))


def earth_pressure(vertical: Array, factor: float, sign: int) -> Array:
    """The passive (+1) or active (-1) pressure on a rough wall, by the stress field of Lancellotta (2002)."""
    phi = np.arctan(np.tan(np.radians(35)) / factor)
    delta = np.arctan(0.67 * np.tan(phi))
    fan = np.arcsin(np.sin(delta) / np.sin(phi)) + sign * delta
    ratio = np.cos(delta) * (np.cos(delta) + sign * np.sqrt(np.sin(phi) ** 2 - np.sin(delta) ** 2)) / (1 - sign * np.sin(phi))
    attraction = 2 / np.tan(np.radians(35))
    return np.maximum(ratio * np.exp(sign * fan * np.tan(phi)) * (vertical + attraction) - attraction, 0)


def stands(head: Array, factor: float) -> bool:
    """Whether no mechanism gains work, of those with a hinge in the span and a pivot or second hinge below the floor."""
    z = DEPTH[DEPTH < TOE]
    front, back = (10 * np.maximum(head[np.sum(X < 0) + side, :len(z)] + z, 0) for side in (-1, 0))
    front *= z > FLOOR
    behind = CELL * (np.cumsum(weight := np.where(back > 0, 20, 18)) - weight / 2) - back
    before = 20 * np.maximum(z - FLOOR, 0) - front
    outwards, inwards = (back - front + earth_pressure(behind, factor, -sign)
                         - earth_pressure(before, factor, sign) * (z > FLOOR) for sign in (1, -1))
    for top, hinge, pivot, clamped in product(np.arange(-0.5, 2.1, 0.1), np.arange(6, 13, 0.5), np.arange(14, 20.1, 0.5), (0, 1)):
        upper, lower = (1 - top) / hinge, -1 / (pivot - hinge)
        shape = [0, hinge, pivot, TOE], [top, 1, 0, 0 if clamped else lower * (TOE - pivot)]
        motion = np.interp(z, *shape)
        work = CELL * motion @ np.where(motion > 0, outwards, inwards)
        anchors = sum(force * max(np.interp(depth, *shape), 0) for depth, force in ANCHORS.items())
        if work > anchors + PLASTIC_MOMENT * (abs(upper - lower) - clamped * lower):
            return False
    return True


def main() -> None:
    head, discharge = seepage()
    print("discharge", 1e-4 * discharge)
    low, high = 1.0, 3.0
    while high - low > 1e-3:
        middle = (low + high) / 2
        low, high = (middle, high) if stands(head, middle) else (low, middle)
    print("factor of safety", low)


if __name__ == "__main__":
    main()
