"""The light model: how white paper would look at each place of a view, and where there is bare paper to be seen."""

from collections.abc import Callable
from pathlib import Path

import torch
from inherit import read_weights
from layout import LayoutNet
from light.samples import INPUT_SIDE, Sampler
from task import Task
from torch import Tensor, nn
from torch.nn import functional
from unet import local_contrast, whole_picture_unet

PARENT = Path(__file__).parents[2] / "resources/models/layout.onnx"
POOLINGS = (2, 2, 2, 7)  # from the field's 56 cells to one
PRIOR = 0.03  # the weight of each coarser level against a cell that is fully trusted
BLEACHING = 1.8  # light that is too low wipes a tint out, and light that is too high only leaves it dull
OFF_THING = 0.08  # the desk matters little


class LightNet(nn.Module):
    """The network says what colour each cell is printed in, and how sure it is. The light follows by division."""

    def __init__(self) -> None:
        super().__init__()
        self.unet = whole_picture_unet(inputs=6, stem=8, widths=(24, 32, 56, 96), head_width=16, maps=9)

    def forward(self, levels: Tensor) -> Tensor:
        """At a quarter of the side: the light, then the logits of `printed` and of each quarter cell's `bare`."""
        picture, background = levels[:, 0:3], levels[:, 3:6]
        maps = self.unet(torch.cat([background / 64 - 2.5, local_contrast(picture)], 1))
        shown = functional.avg_pool2d(background, 4) / (maps[:, 0:3].sigmoid() * 0.96 + 0.05)
        trust = maps[:, 3:4].sigmoid()
        return torch.cat([push_pull(shown, torch.cat([trust * trust] * 3, 1)), maps[:, 4:9]], 1)


def push_pull(values: Tensor, weights: Tensor) -> Tensor:
    """Each cell is the weighted mean of the smallest neighbourhood that has weight enough."""
    levels = [(values * weights, weights)]
    for side in POOLINGS:
        levels.append((functional.avg_pool2d(levels[-1][0], side), functional.avg_pool2d(levels[-1][1], side)))
    total, weight = levels.pop()
    field = (total + 255e-4) / (weight + 1e-4)
    for side, (total, weight) in zip(POOLINGS[::-1], levels[::-1]):
        coarse = functional.interpolate(field, scale_factor=float(side), mode="bilinear")
        field = (total + coarse * PRIOR) / (weight + PRIOR)
    return field


def loss(outputs: Tensor, targets: Tensor) -> Tensor:
    light, thing, bare, printed = functional.avg_pool2d(targets, 2).split((3, 1, 1, 1), 1)
    error = (outputs[:, :3] + 4).log() - (255 * light + 4).log()
    weight = OFF_THING + (thing > 0.99)
    # With no white in sight, the light's level is a guess. Its evenness is not.
    level = torch.where(error < 0, -error * (BLEACHING - (BLEACHING - 1) * bare), error) * (1 - 0.6 * printed)
    blotches = sum(
        (shifted(error, axis, step, torch.sub).abs() * shifted(weight, axis, step, torch.minimum)).mean()
        for axis in (2, 3)
        for step in (1, 6)
    )
    entropy = functional.binary_cross_entropy_with_logits
    bareness = entropy(functional.pixel_shuffle(outputs[:, 4:], 2), targets[:, 4:5], 0.3 + targets[:, 3:4])
    return 8 * (level * weight).mean() + 2.5 * blotches + bareness + 0.6 * entropy(outputs[:, 3:4], printed, thing)


def shifted(field: Tensor, axis: int, step: int, combine: Callable[[Tensor, Tensor], Tensor]) -> Tensor:
    length = field.shape[axis] - step
    return combine(field.narrow(axis, step, length), field.narrow(axis, 0, length))


@torch.no_grad()
def warm_start(network: nn.Module, inputs: Tensor) -> None:
    """The layout model already knows a tint from a shadow. Bare paper is the opposite of its first map."""
    parent = LayoutNet()
    read_weights(parent, PARENT, inputs[:, :3])
    weights = parent.state_dict()
    for name in ("unet.head.weight", "unet.head.bias"):
        bare = -weights[name][:4]
        usual = bare.mean(0, keepdim=True)
        weights[name] = torch.cat([*[0.2 * usual] * 3, 0.5 * usual, -0.2 * usual, bare])
    weights["unet.head.bias"][:3] += 3
    network.load_state_dict(weights)


class ForApp(nn.Module):
    """Takes interleaved bytes, and gives bytes."""

    def __init__(self, trained: nn.Module) -> None:
        super().__init__()
        self.trained = trained

    def forward(self, picture: Tensor) -> Tensor:
        outputs = self.trained(picture.permute(0, 3, 1, 2).float())
        levels = torch.cat([outputs[:, 0:3].clamp(0, 255), outputs[:, 3:8].sigmoid() * 255], 1)
        return (levels + 0.5).to(torch.uint8)


def for_app(trained: nn.Module) -> tuple[nn.Module, Tensor]:
    return ForApp(trained), torch.zeros(1, INPUT_SIDE, INPUT_SIDE, 6, dtype=torch.uint8)


TASK = Task(LightNet, Sampler, loss, batch=18, for_app=for_app, warm_start=warm_start)
