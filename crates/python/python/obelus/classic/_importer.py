"""Lets `import` find the namespaces of the workspace."""

import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from . import _shared
from ._callables import NO_NOISE_MODELS, compiled
from ._folder import with_parents

_NO_PROCESS = "obelus runs within Python, and has no IQ# process to talk to"
ABSENT = {
    "azure": "obelus does not reach Azure Quantum; `as_qir` gives the QIR that a target takes",
    "chemistry": "obelus has only the Q# part of the package `Microsoft.Quantum.Chemistry`",
    "client": f"{_NO_PROCESS}; `capture_diagnostics` gives the dumps of a run",
    "clients": _NO_PROCESS,
    "experimental": NO_NOISE_MODELS,
    "get_noise_model": NO_NOISE_MODELS,
    "get_noise_model_by_name": NO_NOISE_MODELS,
    "set_noise_model": NO_NOISE_MODELS,
    "set_noise_model_by_name": NO_NOISE_MODELS,
}
"""What the classic package had and this one has not, with the reason."""


class Namespace(ModuleType):
    """Its members are sought at each use, so they follow `reload`."""

    def _members(self) -> list[str]:
        workspace = _shared.workspace()
        if self.__name__ not in workspace.namespaces():
            return []
        workspace.include(self.__name__)
        parts = (name.rpartition(".") for name in workspace.names())
        return [name for namespace, _, name in parts if namespace == self.__name__]

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return self._members()
        if not name.endswith("__") and name in self._members():
            return compiled(f"{self.__name__}.{name}")
        raise AttributeError(f"the Q# namespace `{self.__name__}` has no callable `{name}`")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._members()]

    def __repr__(self) -> str:
        return f"<Q# namespace {self.__name__}>"


class Importer:
    """It is asked about every import that fails, so it compiles nothing until a name is its own."""

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        """Also for the parents of a namespace, which Python imports first."""
        outer, _, last = name.rpartition(".")
        if outer == "obelus" and last in ABSENT:
            raise ImportError(ABSENT[last], name=name)
        # Python's own modules, and the parts of a real package, are never namespaces.
        if name in sys.stdlib_module_names or getattr(sys.modules.get(outer), "__file__", None):
            return None
        try:
            namespaces = _shared.workspace().namespaces()
        except (OSError, RuntimeError, ValueError):
            # The current folder is gone, or a project names an impossible path.
            return None
        if not any(name in with_parents(it) for it in namespaces):
            return None
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True)

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        """An empty one."""
        return Namespace(spec.name)

    def exec_module(self, module: Namespace) -> None:
        """Raises the errors in the files of the namespace."""
        module._members()

    def invalidate_caches(self) -> None:
        """For `importlib.invalidate_caches`."""
        _shared.forget_files()


def install() -> None:
    """Last, so that a namespace never hides a Python module."""
    if not any(isinstance(finder, Importer) for finder in sys.meta_path):
        sys.meta_path.append(Importer())
