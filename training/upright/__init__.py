"""The upright model: by how many clockwise quarter turns the print in a strip is turned."""

import torch
from task import Task
from torch import Tensor, nn
from torch.nn import functional
from unet import Residual, convolution
from upright.samples import SIZE, Sampler

CONTRAST_FLOOR = 3  # grey levels added to the deviation, so that a blank strip's noise is not blown up


class UprightNet(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.letters = nn.Sequential(
            convolution(1, 16, 2, kernel=4),
            convolution(16, 40, 2),
            Residual(40),
            convolution(40, 80, 2),
            Residual(80),
            convolution(80, 128, 2),
            convolution(128, 128, kernel=1),
        )
        self.head = nn.Conv2d(128, 4, 1)

    def forward(self, levels: Tensor) -> Tensor:
        centred = levels - levels.mean((2, 3), keepdim=True)
        deviation = (centred * centred).mean((2, 3), keepdim=True).sqrt()
        return self.head(self.letters(centred / (deviation + CONTRAST_FLOOR)).mean((2, 3), keepdim=True))


def for_app(trained: nn.Module) -> tuple[nn.Module, Tensor]:
    return nn.Sequential(trained, nn.Flatten(), nn.Softmax(1)), torch.zeros(2, 1, *SIZE[::-1])


TASK = Task(UprightNet, Sampler, functional.cross_entropy, batch=96, for_app=for_app, free_axes=(0,))
