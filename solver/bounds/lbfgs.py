"""L-BFGS over blocks of vectors, of which the first has unit rows. It pauses after every step."""

from collections import deque
from collections.abc import Callable

import numpy as np
from scipy.linalg.blas import saxpy, sdot

from ...runtime.work import Work
from . import tuning
from .lifting import Singles

Gradient = Callable[[Singles], Singles]
History = deque[tuple[Singles, Singles, float]]  # flat steps, changes of the gradient, curvatures


def descend(
    function: Gradient, start: Singles, scale: Singles, steps: int, cost: int
) -> Work[Singles]:
    """``scale`` guesses the inverse curvature of each row; ``cost`` is the work of a gradient.

    Single precision cannot compare nearly equal values, so a step is judged by the slopes at its
    two ends: their mean is the change of a quadratic function.
    """

    def evaluate(flat: Singles) -> Singles:
        point = flat.reshape(start.shape)
        point[0] /= np.sqrt(np.vecdot(point[0], point[0]))[:, None]
        gradient = function(point)
        gradient[0] -= point[0] * np.vecdot(point[0], gradient[0])[:, None]
        return gradient.ravel()

    point, scales = start.flatten(), np.repeat(scale, start.shape[-1])
    gradient = evaluate(point)
    history: History = deque(maxlen=tuning.HISTORY)
    for _ in range(steps):
        direction = _direction(gradient, scales, history)
        for _ in range(5):
            trial = point - direction
            trial_gradient, step = evaluate(trial), trial - point
            yield cost
            before, after = sdot(step, gradient), sdot(step, trial_gradient)
            if before < 0 and before + after < 0:
                break
            direction /= 3
        else:
            if not history:
                break
            history.clear()
            continue
        if after - before > 1e-12:
            history.append((step, trial_gradient - gradient, after - before))
        point, gradient = trial, trial_gradient
    return point.reshape(start.shape)


def _direction(gradient: Singles, scales: Singles, history: History) -> Singles:
    """The two-loop recursion (Nocedal, 1980)."""
    direction, weights = gradient.copy(), []
    for step, change, curvature in reversed(history):
        weights.append(sdot(step, direction) / curvature)
        direction = saxpy(change, direction, a=-weights[-1])
    direction *= scales
    if history:
        _, change, curvature = history[-1]
        direction *= curvature / sdot(change, scales * change)
    for (step, change, curvature), weight in zip(history, reversed(weights), strict=True):
        direction = saxpy(step, direction, a=weight - sdot(change, direction) / curvature)
    return direction
