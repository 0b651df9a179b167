"""The digits model: which digit one handwritten character is, if any."""

import torch
from digits.samples import CLASSES, SIDE, Sampler
from task import Task
from torch import Tensor, nn
from torch.nn import functional
from unet import Residual, convolution


def network() -> nn.Module:
    return nn.Sequential(
        convolution(1, 16, 2, kernel=4),
        Residual(16),
        convolution(16, 40, 2),
        Residual(40),
        convolution(40, 64, 2),
        Residual(64),
        Head(64),
    )


class Head(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.head = nn.Conv2d(width, CLASSES, 1)

    def forward(self, features: Tensor) -> Tensor:
        return self.head(features.mean((2, 3), keepdim=True))


def for_app(trained: nn.Module) -> tuple[nn.Module, Tensor]:
    return nn.Sequential(trained, nn.Flatten(), nn.Softmax(1)), torch.zeros(1, 1, SIDE, SIDE)


TASK = Task(network, Sampler, functional.cross_entropy, batch=128, for_app=for_app)
