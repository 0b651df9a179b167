"""The page model: where a sheet lies in a photo."""

import torch
from page.samples import INPUT_SIDE, Sampler
from task import Task
from torch import Tensor, nn
from torch.nn import functional
from unet import whole_picture_unet

MAP_WEIGHTS = (1.0, 2.0, 8.0)  # page, outline, corners: the sparser a map, the more each cell counts


def network() -> nn.Module:
    unet = whole_picture_unet(inputs=3, stem=16, widths=(32, 48, 80, 128), head_width=16, maps=3)
    unet.head.bias = nn.Parameter(torch.tensor([0.0, -2.5, -5.0]))  # about each map's share of the picture
    return unet


def loss(logits: Tensor, targets: Tensor) -> Tensor:
    """Cross-entropy on every map, plus Dice on the page so that a small page counts as much as a large one."""
    entropy = functional.binary_cross_entropy_with_logits(logits, targets, reduction="none").mean((0, 2, 3))
    page, truth = logits[:, 0].sigmoid(), targets[:, 0]
    dice = (page - truth).square().sum((1, 2)) / ((page.square() + truth.square()).sum((1, 2)) + 50)
    return entropy @ torch.tensor(MAP_WEIGHTS) + dice.mean()


def for_app(trained: nn.Module) -> tuple[nn.Module, Tensor]:
    return nn.Sequential(trained, nn.Sigmoid()), torch.zeros(1, 3, INPUT_SIDE, INPUT_SIDE)


TASK = Task(network, Sampler, loss, batch=24, for_app=for_app)
