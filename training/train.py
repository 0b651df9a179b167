"""Trains one model for a given time of one core, exporting a usable model as it goes."""

import argparse
import copy
import importlib
import inspect
import time
from pathlib import Path

import cv2
import torch
from drawing.material import load_material
from muon import Muon
from task import Task
from torch import Tensor, nn

MODELS = ("page", "scene", "lines", "layout", "upright", "digits", "light")
WARM_UP_STEPS = 60
HOLD_SHARE = 0.25  # of the run at the peak rate, before it falls to nothing
AVERAGE_DECAY = 0.99
EXPORT_EVERY_S = 120


class Trainer:
    def __init__(self, task: Task, network: nn.Module) -> None:
        self.network = network.to(memory_format=torch.channels_last)
        self.average = copy.deepcopy(network).eval()
        self._loss = task.loss
        hidden = {name for name, weight in network.named_parameters() if weight.ndim == 4 and "head" not in name}
        self._muon = Muon([weight for name, weight in network.named_parameters() if name in hidden])
        rest = [weight for name, weight in network.named_parameters() if name not in hidden]
        self._adam = torch.optim.AdamW(rest, betas=(0.9, 0.99))

    def step(self, inputs: Tensor, targets: Tensor, rate: float) -> float:
        loss = self._loss(self.network(inputs), targets)
        self.network.zero_grad(set_to_none=True)
        loss.backward()
        self._adam.param_groups[0]["lr"] = rate
        self._adam.step()
        self._muon.step(rate)
        for kept, current in zip(self.average.state_dict().values(), self.network.state_dict().values()):
            if kept.is_floating_point():
                kept.lerp_(current, 1 - AVERAGE_DECAY)
        return loss.item()


def export(task: Task, network: nn.Module, path: Path) -> None:
    model, example = task.for_app(copy.deepcopy(network))
    names = {"input_names": ["picture"], "output_names": ["maps"], "dynamic_axes": {"picture": list(task.free_axes)}}
    # Newer PyTorch has a second exporter, which cannot write opset 11.
    exporter = {"dynamo": False} if "dynamo" in inspect.signature(torch.onnx.export).parameters else {}
    torch.onnx.export(model.eval(), example, str(path.with_suffix(".partial")), opset_version=11, **names, **exporter)
    path.with_suffix(".partial").replace(path)


def train(model: str, data: Path, out: Path, minutes: float, peak_rate: float, seed: int) -> None:
    """Carries on from `out`'s checkpoint if there is one, fitting the rest of its schedule into `minutes`."""
    torch.manual_seed(seed)
    task: Task = importlib.import_module(model).TASK
    network, done, seen, checkpoint = task.network(), 0.0, 0, out / f"{model}.pt"
    if checkpoint.exists():
        weights, done, seen = torch.load(checkpoint)
        network.load_state_dict(weights)
    sampler = task.sampler(load_material(data), seed + seen)
    if task.warm_start and not checkpoint.exists():
        task.warm_start(network, torch.from_numpy(sampler.batch(4 * task.batch)[0]).permute(0, 3, 1, 2))
    trainer = Trainer(task, network)
    start = exported = time.process_time()
    progress, steps, losses = done, 0, []
    while progress < 1:
        steps, seen = steps + 1, seen + task.batch
        rate = peak_rate * min(steps / WARM_UP_STEPS, 1) * min((1 - progress) / (1 - HOLD_SHARE), 1)
        inputs, targets = (torch.from_numpy(array).permute(0, 3, 1, 2) for array in sampler.batch(task.batch))
        losses.append(trainer.step(inputs, targets, rate))
        progress = done + (1 - done) * (time.process_time() - start) / (minutes * 60)
        if progress >= 1 or time.process_time() - exported > EXPORT_EVERY_S:
            torch.save((network.state_dict(), progress, seen), checkpoint)
            export(task, trainer.average, out / f"{model}.onnx")
            print(f"{progress:.0%} done, {seen} samples, loss {sum(losses) / len(losses):.4f}", flush=True)
            exported, losses = time.process_time(), []


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", choices=MODELS)
    parser.add_argument("data", type=Path, help="folder with backgrounds/, pages/, photos/ and photos.json")
    parser.add_argument("out", type=Path, help="folder for the model and its checkpoint")
    parser.add_argument("--minutes", type=float, default=80)
    parser.add_argument("--rate", type=float, default=4e-3, help="the peak learning rate")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(1)
    arguments.out.mkdir(parents=True, exist_ok=True)
    train(arguments.model, arguments.data, arguments.out, arguments.minutes, arguments.rate, arguments.seed)


if __name__ == "__main__":
    main()
