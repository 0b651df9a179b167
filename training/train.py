"""Trains the page model for a given time on one core, exporting a usable model as it goes."""

import argparse
import copy
import time
from pathlib import Path

import cv2
import torch
from material import load_material
from muon import Muon
from network import PageNet
from samples import INPUT_SIDE, Sampler
from torch import Tensor, nn
from torch.nn import functional

BATCH = 24
PEAK_RATE = 4e-3
WARM_UP_STEPS = 60
HOLD_SHARE = 0.25  # of the run at the peak rate, before it falls to nothing
MAP_WEIGHTS = (1.0, 2.0, 8.0)  # page, outline, corners: the sparser a map, the more each cell counts
AVERAGE_DECAY = 0.99
EXPORT_EVERY_S = 180


def loss_of(logits: Tensor, targets: Tensor) -> Tensor:
    """Cross-entropy on every map, plus Dice on the page so that a small page counts as much as a large one."""
    entropy = functional.binary_cross_entropy_with_logits(logits, targets, reduction="none").mean((0, 2, 3))
    page, truth = logits[:, 0].sigmoid(), targets[:, 0]
    dice = (page - truth).square().sum((1, 2)) / ((page.square() + truth.square()).sum((1, 2)) + 50)
    return entropy @ torch.tensor(MAP_WEIGHTS) + dice.mean()


class Trainer:
    def __init__(self, network: PageNet) -> None:
        self.network = network.to(memory_format=torch.channels_last)
        self.average = copy.deepcopy(network).eval()
        hidden = {name for name, weight in network.named_parameters() if weight.ndim == 4 and "head" not in name}
        self._muon = Muon([weight for name, weight in network.named_parameters() if name in hidden])
        rest = [weight for name, weight in network.named_parameters() if name not in hidden]
        self._adam = torch.optim.AdamW(rest, betas=(0.9, 0.99))

    def step(self, inputs: Tensor, targets: Tensor, rate: float) -> float:
        with torch.autocast("cpu", torch.bfloat16):
            logits = self.network(inputs)
        loss = loss_of(logits.float(), targets)
        self.network.zero_grad(set_to_none=True)
        loss.backward()
        self._adam.param_groups[0]["lr"] = rate
        self._adam.step()
        self._muon.step(rate)
        for kept, current in zip(self.average.state_dict().values(), self.network.state_dict().values()):
            if kept.is_floating_point():
                kept.lerp_(current, 1 - AVERAGE_DECAY)
        return loss.item()


def export(network: PageNet, path: Path) -> None:
    model = nn.Sequential(copy.deepcopy(network), nn.Sigmoid()).eval()
    example, partial = torch.zeros(1, 3, INPUT_SIDE, INPUT_SIDE), path.with_suffix(".partial")
    torch.onnx.export(model, example, str(partial), opset_version=11, input_names=["picture"], output_names=["maps"])
    partial.replace(path)


def train(data: Path, out: Path, minutes: float, seed: int) -> None:
    """Carries on from `out`'s checkpoint if there is one, fitting the rest of its schedule into `minutes`."""
    torch.manual_seed(seed)
    network, done, seen, checkpoint = PageNet(), 0.0, 0, out / "checkpoint.pt"
    if checkpoint.exists():
        weights, done, seen = torch.load(checkpoint)
        network.load_state_dict(weights)
    trainer, sampler = Trainer(network), Sampler(load_material(data), seed + seen)
    start = exported = time.monotonic()
    progress, steps, losses = done, 0, []
    while progress < 1:
        steps, seen = steps + 1, seen + BATCH
        rate = PEAK_RATE * min(steps / WARM_UP_STEPS, 1) * min((1 - progress) / (1 - HOLD_SHARE), 1)
        inputs, targets = (torch.from_numpy(array).permute(0, 3, 1, 2) for array in sampler.batch(BATCH))
        losses.append(trainer.step(inputs, targets, rate))
        progress = done + (1 - done) * (time.monotonic() - start) / (minutes * 60)
        if progress >= 1 or time.monotonic() - exported > EXPORT_EVERY_S:
            export(trainer.average, out / "page.onnx")
            torch.save((network.state_dict(), progress, seen), checkpoint)
            print(f"{progress:.0%} done, {seen} samples, loss {sum(losses) / len(losses):.4f}", flush=True)
            exported, losses = time.monotonic(), []


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="folder with backgrounds/, pages/, photos/ and photos.json")
    parser.add_argument("out", type=Path, help="folder for page.onnx and the checkpoint")
    parser.add_argument("--minutes", type=float, default=80)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    arguments.out.mkdir(parents=True, exist_ok=True)
    train(arguments.data, arguments.out, arguments.minutes, arguments.seed)


if __name__ == "__main__":
    main()
