"""The ``gradient`` engine: Adam on a smooth surrogate, many scenarios in one batch. Only this file uses torch."""

from typing import Any

import numpy as np
import torch

from incdec.arrays import Array
from incdec.verify.errors import InputError

from ..generators.arithmetic import Arithmetic
from .job import Job, Result
from .landscape import Landscape

STEPS = 500
_HOT, _COLD = 0.03, 5e-4


class TorchArithmetic(Arithmetic):
    def __init__(self, device: str = "cpu", dtype: torch.dtype = torch.float32) -> None:
        try:
            self.device, self.dtype = torch.device(device), dtype
            torch.zeros(1, device=self.device).cpu()
        except Exception as error:  # torch raises a different type for each back end
            raise InputError(f"the device {device!r} cannot be used: {str(error).splitlines()[0]}") from None
        self._copies: dict[tuple[int, torch.dtype], tuple[Array, torch.Tensor]] = {}

    def _copy(self, array: Array, dtype: torch.dtype) -> torch.Tensor:
        if (id(array), dtype) not in self._copies:  # the array is kept so that its id stays its own
            self._copies[id(array), dtype] = array, torch.tensor(array, dtype=dtype, device=self.device)
        return self._copies[id(array), dtype][1]

    def constant(self, integers: Array) -> Any:
        return self._copy(integers, self.dtype)

    def positive(self, x: Any) -> Any:
        return torch.relu(x)

    def log(self, x: Any) -> Any:
        return torch.log(x.clamp(min=1e-30))

    def maximum(self, x: Any, y: Any) -> Any:
        return torch.maximum(x, y)

    def join(self, parts: list[Any], axis: int = -1) -> Any:
        return torch.cat(parts, dim=axis)

    def gather(self, x: Any, index: Array) -> Any:
        return torch.gather(x, 1, self._copy(index, torch.int64).expand(len(x), -1))

    def running_max(self, x: Any, axis: int) -> Any:
        return torch.cummax(x, axis).values

    def largest(self, x: Any, temperature: float = 0.0) -> Any:
        return temperature * torch.logsumexp(x / temperature, -1) if temperature else x.amax(-1)


def gradient(job: Job) -> Result:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)  # a cold softmax is full of denormal floats, which are slow
    try:
        return _descend(job)
    finally:
        torch.set_flush_denormal(False)


def _descend(job: Job) -> Result:
    ops = TorchArithmetic(job.device)
    landscape = Landscape(job, int(np.clip(2**15 // job.lattice.size, 4, 64)))
    # A traced run holds at its own start only. Otherwise a dense start lets every weight feel a gradient.
    start = np.log(landscape.start + 1e-4) if job.question.algorithm else job.rng.standard_normal(landscape.start.shape)
    logits = torch.tensor(start, dtype=ops.dtype, device=ops.device, requires_grad=True)
    optimizer = torch.optim.Adam([logits], betas=(0.9, 0.95))
    for step in range(STEPS):
        if job.clock.left < 0:
            break
        progress = step / STEPS
        temperature = _HOT * (_COLD / _HOT) ** progress
        ops.softness = temperature / 2
        optimizer.param_groups[0]["lr"] = 0.3 * 0.05 ** (progress**2)
        optimizer.zero_grad()
        landscape.score(_weights(logits), progress, ops, temperature).sum().neg().backward()
        optimizer.step()
    return landscape.harden(np.nan_to_num(_weights(logits).detach().cpu().numpy().astype(float)))


def _weights(logits: torch.Tensor) -> torch.Tensor:
    return torch.softmax(logits, dim=1)
