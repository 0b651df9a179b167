"""Muon (Jordan et al., 2024): momentum whose update is made near-orthogonal for each weight matrix."""

import torch
from torch import Tensor

MOMENTUM = 0.95
WEIGHT_DECAY = 0.05
QUINTIC = (3.4445, -4.775, 2.0315)  # the published Newton-Schulz coefficients
ITERATIONS = 4
ADAM_UPDATE_RMS = 0.2  # updates are scaled to this, so that one learning rate serves both optimisers


class Muon:
    def __init__(self, weights: list[Tensor]) -> None:
        self._weights = weights
        self._velocities = [torch.zeros_like(weight) for weight in weights]

    @torch.no_grad()
    def step(self, rate: float) -> None:
        for weight, velocity in zip(self._weights, self._velocities):
            assert weight.grad is not None
            velocity.mul_(MOMENTUM).add_(weight.grad)
            update = _orthogonalise(weight.grad.add(velocity, alpha=MOMENTUM).flatten(1))
            weight.mul_(1 - rate * WEIGHT_DECAY)
            weight.sub_(update.view(weight.shape), alpha=rate * ADAM_UPDATE_RMS * max(update.shape) ** 0.5)


def _orthogonalise(matrix: Tensor) -> Tensor:
    linear, cubic, quintic = QUINTIC
    matrix = matrix / (matrix.norm() + 1e-7)
    for _ in range(ITERATIONS):
        gram = matrix @ matrix.T
        matrix = linear * matrix + (cubic * gram + quintic * gram @ gram) @ matrix
    return matrix
