#!/usr/bin/env python3
"""Writes the sample tables beside this file. The buildings and their figures are invented."""
import csv
import math
import random
from pathlib import Path

HEATING = {"gas": 1.1, "heat pump": 0.35, "resistive": 1.0}


def building(number, rng):
    """One day of one building: it heats below 16 degrees and cools above 22."""
    outdoor, wind, area = rng.uniform(-10, 35), rng.uniform(0, 12), rng.uniform(50, 250)
    heating = rng.choice(sorted(HEATING))
    heat = HEATING[heating] * max(0, 16 - outdoor) * (1 + wind / 20)
    energy = 8 + area / 60 * (heat + 0.6 * max(0, outdoor - 22)) + rng.gauss(0, 2)
    discomfort = abs(outdoor - 14) / 2 + wind / 3 - 8
    complaint = rng.random() < 1 / (1 + math.exp(-discomfort))
    return {
        "id": f"b{number}",
        "outdoor_c": round(outdoor, 1),
        "wind_m_s": round(wind, 1),
        "area_m2": round(area),
        "heating": heating,
        "energy_kwh": round(energy, 1),
        "complaint": "yes" if complaint else "no",
    }


def main():
    rng = random.Random(0)
    for name, numbers in (("train.csv", range(1, 301)), ("test.csv", range(301, 401))):
        rows = [building(number, rng) for number in numbers]
        with open(Path(__file__).with_name(name), "w", newline="") as file:
            writer = csv.DictWriter(file, rows[0], lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)


if __name__ == "__main__":
    main()
