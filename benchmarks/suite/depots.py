"""A depot over any number of days, with a building and a battery, and its whole model for HiGHS."""

import csv
import time
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np
import scipy.sparse as sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from .bench import DATA, Bench
from .instances import START, STEP, STEPS, Array, Words, clock, save_series, save_table

HOURS = 0.25
DEMAND_CHARGE = 14.0
BATTERY = {"capacity_kwh": 120, "power_kw": 40, "efficiency": 0.94, "start_kwh": 60, "end_kwh": 60}
DUTCH_STAYS = DATA / "fleet/laadpaaldata.csv"


@dataclass(frozen=True)
class Stay:
    """It lasts whole steps."""

    steps: range
    kwh: float
    kw: float


@dataclass(frozen=True)
class Depot:
    """Exports earn nothing, and one demand charge is paid for the whole horizon."""

    stays: list[Stay]
    base: Array
    has_battery: bool = False

    @property
    def tariff(self) -> Array:
        hour = np.arange(len(self.base)) % STEPS * HOURS
        return np.select([(hour >= 16) & (hour < 21), hour >= 7], [0.31, 0.17], 0.1)

    def with_building(self, seed: int) -> "Depot":
        """An office, with a battery."""
        hour = np.arange(len(self.base)) % STEPS * HOURS
        noise = np.random.default_rng(seed).gamma(4, 4, len(hour))
        return replace(
            self, base=(25 + 45 * (abs(hour - 13) < 5) + noise).round(1), has_battery=True
        )

    def arguments(self, bench: Bench) -> Words:
        folder = bench.folder()
        words: list[object] = ["optimal-control", "--start", START.isoformat()]
        words += "--horizon", f"{len(self.base) // STEPS}d"
        words += "--base-load", save_series(folder / "base.csv", self.base)
        words += "--tariff", save_series(folder / "tariff.csv", self.tariff)
        words += "--export-tariff", 0, "--demand-charge", DEMAND_CHARGE
        if len(self.base) > 31 * STEPS:
            words += "--billing-period", "horizon"
        if self.stays:
            header = ["arrival", "departure", "energy_kwh", "max_power_kw"]
            rows = ([clock(s.steps.start), clock(s.steps.stop), s.kwh, s.kw] for s in self.stays)
            words += "--ev", save_table(folder / "ev.csv", header, rows)
        if self.has_battery:
            words += "--battery", save_table(folder / "store.csv", [*BATTERY], [BATTERY.values()])
        return tuple(words)

    def highs(self, on_off: bool, seconds: float) -> tuple[float | None, float]:
        """The least bill that HiGHS finds, and its time.

        The variables are each stay's share of full power in each of its steps; the battery's
        charging, discharging and energy; the import; and the peak.
        """
        steps, one = len(self.base), sparse.eye(len(self.base))
        slots = [(k, step, stay.kw) for k, stay in enumerate(self.stays) for step in stay.steps]
        stay, step, kw = np.array(slots).reshape(-1, 3).T
        each, gain = np.arange(len(slots)), BATTERY["efficiency"]
        drawn = sparse.coo_matrix((kw, (step.astype(int), each)), (steps, len(slots)))
        got = sparse.coo_matrix(
            (kw * HOURS, (stay.astype(int), each)), (len(self.stays), len(slots))
        )
        stored = one - sparse.eye(steps, k=-1)
        matrix = sparse.bmat(
            [
                [got, None, None, None, None, None],
                [None, -HOURS * gain * one, HOURS / gain * one, stored, None, None],
                [drawn, one, -one, None, -one, None],
                [None, None, None, None, one, -np.ones((steps, 1))],
            ]
        )
        exact = np.r_[[s.kwh for s in self.stays], BATTERY["start_kwh"], np.zeros(steps - 1)]
        rows = LinearConstraint(
            matrix, np.r_[exact, [-np.inf] * 2 * steps], np.r_[exact, -self.base, np.zeros(steps)]
        )
        counts = len(slots), 2 * steps, steps, steps + 1
        upper = np.repeat(
            [1, BATTERY["power_kw"] * self.has_battery, BATTERY["capacity_kwh"], np.inf], counts
        )
        lower = np.zeros(len(upper))
        lower[-steps - 2] = BATTERY["end_kwh"]
        cost = np.r_[np.zeros(sum(counts[:3])), HOURS * self.tariff, DEMAND_CHARGE]
        start = time.perf_counter()
        found = milp(
            cost,
            integrality=np.repeat([on_off, 0, 0, 0], counts),
            bounds=Bounds(lower, upper),
            constraints=rows,
            options={"time_limit": seconds, "mip_rel_gap": 1e-6},
        )
        return None if found.x is None else float(found.fun), time.perf_counter() - start


def generated(vehicles: int, days: int, seed: int) -> Depot:
    """Each vehicle needs whole steps at full power, so that a MIP states it exactly."""
    random, stays = np.random.default_rng(seed), []
    for _ in range(vehicles):
        first = int(random.integers(days) * STEPS + random.integers(20, 60))
        length, kw = int(random.integers(8, 37)), float(random.choice([7.4, 11, 22]))
        needed = int(random.integers(2, length // 2 + 1))
        stays.append(Stay(range(first, first + length), needed * kw * HOURS, kw))
    return Depot(stays, np.zeros(days * STEPS))


def dutch(first_day: datetime, days: int) -> Depot:
    """Real stays, cut to the whole steps within them, and to the energy that fits in those."""
    stays = []
    with open(DUTCH_STAYS, newline="", encoding="utf-8") as file:
        for line in csv.DictReader(file):
            if "-02-29" in line["Started"] + line["Ended"]:
                continue
            came, left = (datetime.fromisoformat(line[k]) - first_day for k in ("Started", "Ended"))
            steps, kw = range(-(-came // STEP), left // STEP), float(line["MaxPower"]) / 1e3
            kwh = min(float(line["TotalEnergy"]) / 1e3, round(0.99 * len(steps) * kw * HOURS, 6))
            if kwh > 0 and timedelta() <= came and left <= timedelta(days):
                stays.append(Stay(steps, kwh, kw))
    return Depot(stays, np.zeros(days * STEPS))
