"""True over predicted burst pressure, as it changes with the defect's depth."""

from dataclasses import dataclass

import numpy as np

from kde import Lognormal
from kde.arrays import Array, floats

# Sound pipe bursts a little above its flow stress, and scatters little.
_SOUND_LOG_MEAN, _SOUND_LOG_STD = 0.06, 0.06
_MIDDLE, _DEEPEST = 0.55, 0.8


@dataclass(frozen=True)
class DepthError:
    """A burst model's error, true over predicted pressure, as it changes with a defect's depth.

    It is lognormal. Its logarithm's mean is straight between sound pipe, 55% and 80% of the wall,
    and its deviation grows in step with the depth.
    """

    middle_log_mean: float
    deepest_log_mean: float
    deepest_log_std: float

    def log_moments(self, depth_of_wall: Array) -> tuple[Array, Array]:
        """Return the mean and standard deviation of the error's logarithm at each depth."""
        means = [_SOUND_LOG_MEAN, self.middle_log_mean, self.deepest_log_mean]
        growth = np.minimum(depth_of_wall / _DEEPEST, 1)
        std = _SOUND_LOG_STD + (self.deepest_log_std - _SOUND_LOG_STD) * growth
        return floats(np.interp(depth_of_wall, [0, _MIDDLE, _DEEPEST], means)), std

    def at(self, depth_of_wall: float) -> Lognormal:
        """Return the error's distribution for a defect of this depth, as a share of the wall."""
        log_mean, log_std = self.log_moments(floats(depth_of_wall))
        mean = float(np.exp(log_mean + log_std**2 / 2))
        return Lognormal(mean, mean * float(np.sqrt(np.expm1(log_std**2))))
