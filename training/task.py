"""What the trainer needs to know about a model."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from drawing.material import Material
from drawing.paint import Floats
from torch import Tensor, nn


class Sampler(Protocol):
    def batch(self, count: int) -> tuple[Floats, Floats]:
        """Inputs and targets, channels last."""


@dataclass(frozen=True)
class Task:
    network: Callable[[], nn.Module]
    sampler: Callable[[Material, int], Sampler]
    loss: Callable[[Tensor, Tensor], Tensor]
    batch: int
    # The network as the app runs it, with an input for it, and the axes of that input that may vary.
    for_app: Callable[[nn.Module], tuple[nn.Module, Tensor]]
    free_axes: tuple[int, ...] = ()
    # Gives a new network the weights of a bundled one, given some inputs.
    warm_start: Callable[[nn.Module, Tensor], None] | None = None
