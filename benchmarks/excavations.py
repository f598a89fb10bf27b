#!/usr/bin/python3
"""Digs random propped and anchored excavations on default settings, and counts their iterations.

Each has a wall with an interface, one to three rows of struts or anchors, and a factor of safety at the end. Half of them
lie below the water table, and are pumped dry. Exits with 1 unless all of them finish.
"""
import argparse
import json
import math
import random
import statistics
import sys
from typing import Any

from jobs import Job, Run, run

WATER = 10
SOILS = ("Mohr-Coulomb sand", "Mohr-Coulomb clay", "Hardening Soil")
SUPPORTS = ("propped", "anchored")


def maybe(dice: random.Random, **keys: Any) -> dict[str, Any]:
    return dice.choice([{}, keys])


def soil(kind: str, dice: random.Random) -> dict[str, Any]:
    is_clay = kind.endswith("clay")
    friction = dice.uniform(22, 28) if is_clay else dice.uniform(30, 40)
    plasticity: dict[str, Any] = {
        "criterion": "mohr_coulomb", "friction_angle": friction, "dilation_angle": dice.choice([0, max(0, friction - 30)]),
        "cohesion": dice.uniform(8, 25) if is_clay else dice.choice([0, 1, 5])}
    stiffness = dice.uniform(1.5e4, 5e4)
    elasticity: dict[str, Any] = {"E": dice.choice([2 * stiffness, f"{stiffness:.0f}*(1 - y/5)"]), "nu": 0.3, "length": 0.05}
    if kind == "Hardening Soil":
        elasticity = {"nu": 0.2, "length": 0.05}
        plasticity["hardening_soil"] = {"E50": stiffness, "Eoed": stiffness, "Eur": 3 * stiffness, "m": 0.5, "p_ref": 100}
    return {"name": "soil", "groups": ["all"], "elasticity": elasticity, "plasticity": plasticity,
            "unit_weight": 18, "saturated_unit_weight": 20, "permeability": 1e-5}


def support(kind: str, name: str, level: float, depth: float, load: float, dice: random.Random) -> dict[str, Any]:
    """The wall is at x = 0. An anchor's bond starts behind the wedge that rises at 45 degrees from the pit's floor."""
    bar: dict[str, Any] = {"name": name, "type": "bar", "from": [0, level]}
    if kind == "propped":
        return bar | {"to": [-4, level], "EA": dice.uniform(1e5, 6e5)} | maybe(dice, tension_limit=0)
    slope = math.radians(dice.uniform(15, 35))
    free, bonded = depth + level + 2, dice.uniform(5, 9)
    return bar | {"to": [(free + bonded) * math.cos(slope), level - (free + bonded) * math.sin(slope)],
                  "EA": dice.uniform(4e4, 1.5e5), "compression_limit": 0, "bond": {"strength": 3 * load / bonded, "from": free}}


def rectangle(name: str, left: float, right: float, bottom: float, top: float) -> dict[str, Any]:
    return {"name": name, "polygon": [[left, bottom], [right, bottom], [right, top], [left, top]]}


def excavation(seed: int) -> Job:
    dice = random.Random(seed)
    kind, is_wet = SUPPORTS[seed % 2], seed % 4 >= 2
    rows = dice.randint(1, 3)
    depth = round(dice.uniform(3.2, 4.2) * rows + 2, 1)
    half_width, toe = round(dice.uniform(0.8, 1.6) * depth, 1), round(depth * dice.uniform(1.7, 2), 1)
    levels = [round(-1.5 - row * (depth - 1.5) / rows, 1) for row in range(rows)]
    floors = [0.0] + [level - 0.5 for level in levels] + [-depth]
    table = -dice.uniform(1.5, 3)
    load = (0.2 * 18 + (2 if is_wet else 0)) * depth**2 / rows
    names = [f"row_{row + 1}" for row in range(rows)]
    thickness = dice.uniform(0.04, 0.08) * depth
    wall = {"name": "wall", "type": "plate", "group": "wall_line", "E": 3e7, "nu": 0.2, "thickness": thickness,
            "weight": 6 * thickness} | maybe(dice, plastic_moment=1.2 * depth**3 / rows)

    stages: list[dict[str, Any]] = [
        {"name": "rest", "gravity": True, "deactivate": ["wall", *names], "constraints": [
            {"group": "ymin", "support": "fixed"}, {"group": "xmin", "support": "symmetry"},
            {"group": "xmax", "support": "roller"}]}
        | ({"water_table": table} if is_wet else {}),
        {"name": "wall", "activate": ["wall"], "loads": [{"group": "behind", "pressure": dice.choice([0, 10, 20])}]}]
    for row, floor in enumerate(floors[1:]):
        stages.append({"name": f"dig_{row + 1}", "deactivate": [f"lift_{row + 1}"]})
        if is_wet and floor < table:
            heads = [{"group": "xmax", "head": table}, {"group": f"floor_{row + 1}", "head": floor}]
            stages[-1] |= {"type": "seepage", "flow": heads}
        if row < rows:
            prestress = dice.uniform(0.4, 0.8) * load * (-dice.randint(0, 1) / 2 if kind == "propped" else 1)
            stages.append({"name": names[row], "activate": [names[row]]}
                          | ({"prestress": {names[row]: prestress}} if prestress else {}))
    stages.append({"name": "safety", "type": "strength_reduction"})

    back = 4 * depth
    return {
        "analysis": "plane_strain", "continuum": "classical" if seed % 5 == 4 else "cosserat",
        "mesh": {"regions": [rectangle("ground", -half_width, back, -toe - depth, 0)]
                 + [rectangle(f"lift_{k + 1}", -half_width, 0, floors[k + 1], floors[k]) for k in range(rows + 1)],
                 "lines": [{"name": "wall_line", "points": [[0, 0], [0, -toe]], "size": depth / dice.uniform(10, 16)}],
                 "size": depth / 3},
        "groups": {"behind": {"boundary": {"x": [0, back], "y": 0}}}
        | {f"floor_{k}": {"boundary": {"x": [-half_width, 0], "y": floors[k]}} for k in range(1, rows + 2)},
        "materials": [soil(SOILS[seed % 3], dice)], "water_unit_weight": WATER, "initial_stress": "k0",
        "structures": [wall] + [support(kind, name, level, depth, load, dice) for name, level in zip(names, levels)],
        "interfaces": [{"name": "skin", "group": "wall_line", "strength": dice.uniform(0.5, 1)}],
        "stages": stages, "output": {"every": 0},
        "history": [{"name": "moment", "field": "bending_moment", "structure": "wall", "reduce": "max_abs"}],
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs=2, default=[0, 24], metavar=("FIRST", "END"))
    parser.add_argument("--show", type=int, metavar="SEED", help="print that excavation's input, and run nothing")
    arguments = parser.parse_args()
    if arguments.show is not None:
        print(json.dumps(excavation(arguments.show), indent=1))
        return 0
    runs: dict[int, Run] = {}
    for seed in range(*arguments.seeds):
        runs[seed] = result = run(excavation(seed))
        last = result.summary["stages"][-1]
        print(f"{seed:3} {SUPPORTS[seed % 2]:9} {SOILS[seed % 3]:18} {result.summary['status']:13}"
              f" {result.summary['unknowns']:6} unknowns {result.iterations:5} iterations, {last['iterations']:5} in"
              f" {last['name']:7} F = {last.get('factor_of_safety') or math.nan:.3f} {result.seconds:5.1f} s", flush=True)
    print("\n| soil | finished | iterations of a stage: median (most) | of the factor of safety |\n|---|--:|--:|--:|")
    for number, name in enumerate(SOILS):
        own = [result.summary for seed, result in runs.items() if seed % 3 == number]
        counts = [[stage["iterations"] for summary in own for stage in summary["stages"][1:]
                   if (stage["name"] == "safety") == is_safety] for is_safety in (False, True)]
        print(f"| {name} | {sum(summary['status'] == 'completed' for summary in own)} of {len(own)} | "
              + " | ".join(f"{statistics.median(part):.0f} ({max(part)})" if part else "" for part in counts) + " |")
    return 0 if all(result.summary["status"] == "completed" for result in runs.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
