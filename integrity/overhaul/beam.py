"""The lifted pipe, for many cases at once. A hook can pull but not push, and so can the ground."""

from dataclasses import dataclass

import numpy as np

from integrity.overhaul.arms import solve_arms
from integrity.reliability import ConvergenceError
from kde.arrays import Array, Mask, floats

_LEAST_HEIGHT_M = 1e-6
_LEAST_SPACING_M = 0.01
_SIDES = floats([-1, 1])[:, None, None]


@dataclass(frozen=True, eq=False)
class Beam:
    """The solved shape of a lifted pipe, for many cases at once, in metres.

    `weight` is q/EI by case. The rest are by case and hook; those of arms first by side.
    """

    weight: Array
    positions: Array
    heights: Array
    is_taut: Mask
    curvature: Array
    length: Array
    far_height: Array
    far_curvature: Array

    @classmethod
    def lifted(cls, weight: Array, spacings_m: Array, heights_m: Array) -> "Beam":
        """Solve the shape of a pipe that hooks lift to these heights.

        Hooks go slack, or taut again, one at a time until none pushes and none is short.
        """
        cases, hooks = heights_m.shape
        positions = np.zeros((cases, hooks))
        positions[:, 1:] = np.cumsum(np.maximum(spacings_m, _LEAST_SPACING_M), axis=1)
        heights = np.maximum(heights_m, _LEAST_HEIGHT_M)
        arms = [np.ones((2, cases, hooks)) for _ in range(3)]
        is_taut = np.ones((cases, hooks), dtype=bool)
        beam = cls(weight, positions, heights, is_taut, np.zeros((cases, hooks)), *arms)
        rows = np.arange(cases)
        for _ in range(20 * hooks):
            beam._hang(rows)
            part = beam if rows.size == cases else beam._part(rows)
            fault = np.where(part.is_taut, -part.loads() / part.weight[:, None], 0)
            if not part.is_taut.all():
                shortfall = part.heights - part.shape_at(part.positions)[0]
                is_hanging = fault.max(axis=1, keepdims=True) <= 1e-6
                fault = np.where(~part.is_taut & is_hanging, 1e3 * shortfall, fault)
            is_wrong = fault.max(axis=1) > 1e-6
            if not (rows := rows[is_wrong]).size:
                return beam
            is_taut[rows, fault[is_wrong].argmax(axis=1)] ^= True
        raise ConvergenceError("the hooks that carry the pipe were not found")

    def loads(self) -> Array:
        """Return each hook's load over the stiffness EI, by case. A slack hook's is zero."""
        shear = (self.far_curvature - self.curvature) / self.length
        total = (shear + self.weight[:, None] * self.length / 2).sum(axis=0)
        return floats(total * self.is_taut)

    def shape_at(self, x: Array) -> tuple[Array, Array]:
        """Return the pipe's height and curvature at positions `x`, which have a row per case."""
        along = _SIDES[..., None] * (x[:, None] - self.positions[..., None])
        length, w = self.length[..., None], self.weight[:, None, None]
        is_on = (along >= 0) & (along <= length) & self.is_taut[..., None]
        s = np.clip(along / length, 0, 1)
        near, far, arch = self.curvature[..., None], self.far_curvature[..., None], s * (1 - s)
        chord = self.heights[..., None] * (1 - s) + self.far_height[..., None] * s
        bending = (near * (2 - s) + far * (1 + s)) / 6 + w * length**2 * (1 + arch) / 24
        height = chord - length**2 * arch * bending
        curvature = near * (1 - s) + far * s + w * length**2 * arch / 2
        arms = np.maximum(is_on.sum(axis=(0, 2)), 1)  # a span belongs to both its hooks
        return (height * is_on).sum(axis=(0, 2)) / arms, (curvature * is_on).sum(axis=(0, 2)) / arms

    def crests(self) -> tuple[Array, Array]:
        """Return the position at which each arm sags most sharply, and its curvature there."""
        arch = self.weight[:, None] * self.length**2 / 2
        rise = self.far_curvature - self.curvature
        s = np.clip(0.5 + rise / (2 * arch), 0, 1)
        curvature = (self.curvature + rise * s + arch * s * (1 - s)) * self.is_taut
        return self.positions + _SIDES * s * self.length, curvature

    def peak_curvatures(self) -> Array:
        """Return, by case, the hogging at each hook, then the greatest sagging in each span.

        The spans are those before, between and after the hooks.
        """
        is_whole = self.is_taut.all()
        at_hooks = self.curvature if is_whole else self.shape_at(self.positions)[1]
        sagging = np.zeros((len(at_hooks), at_hooks.shape[1] + 1))
        sagging[:, 1:] = np.maximum(at_hooks, 0)
        sagging[:, :-1] = np.maximum(sagging[:, :-1], at_hooks)
        x, curvature = self.crests()
        stretch = (x[..., None] > self.positions[:, None]).sum(axis=-1)
        np.maximum.at(sagging, (np.arange(len(at_hooks))[:, None], stretch), curvature)
        return np.hstack([np.maximum(-at_hooks, 0), sagging])

    def _part(self, rows: np.ndarray) -> "Beam":
        return Beam(*(a[:, rows] if a.ndim == 3 else a[rows] for a in vars(self).values()))

    def _hang(self, rows: np.ndarray) -> None:
        patterns = self.is_taut[rows] @ (1 << np.arange(self.is_taut.shape[1]))
        for pattern in set(patterns.tolist()):
            group = rows[patterns == pattern]
            cell = group[:, None], np.flatnonzero(self.is_taut[group[0]])
            arms = solve_arms(self.weight[group], np.diff(self.positions[cell]), self.heights[cell])
            self.curvature[cell], self.length[:, *cell] = arms.curvature, arms.length
            self.far_height[:, *cell] = arms.far_height
            self.far_curvature[:, *cell] = arms.far_curvature
