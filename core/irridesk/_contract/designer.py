"""The class that a design method subclasses."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar, Generic, get_args

from irridesk._contract.inputs import Inputs
from irridesk._contract.progress import Progress
from irridesk._contract.proposal import Proposal
from irridesk._contract.results import Result
from irridesk._contract.units import Units
from irridesk._contract.values import InputsT


@dataclass(frozen=True)
class Chart:
    """A Plotly figure that is drawn only when someone looks at it."""

    title: str
    """Two or three words: it names a tab."""
    draw: Callable[..., Any]
    """Returns the figure. When there are `views`, it takes the chosen one."""
    _: KW_ONLY
    caption: str = ""
    """How to read the figure."""
    views: Sequence[str] = ()
    """What the reader can choose between, such as outlets. The first is the default."""
    view_label: str = "Show"

    def figure(self, view: str | None = None) -> Any:
        """The figure for `view`, or for the first view when this chart lacks that one."""
        if not self.views:
            return self.draw()
        return self.draw(view if view in self.views else self.views[0])


class Designer(ABC, Generic[InputsT]):
    """A design method. Subclass it as `Designer[MyInputs]`, and give it `id`, `title` and `run`."""

    id: ClassVar[str]
    """Its name in scenario files: letters, digits, "_" and "-"."""
    title: ClassVar[str]
    description: ClassVar[str] = ""
    """What it is for, in a farmer's words."""
    whole_system: ClassVar[bool] = True
    """False if it designs only a part, such as a pipe network, which is not ranked with one."""
    remedies: ClassVar[Mapping[str, Sequence[str]]] = {}
    """By a check's id, the paths of the inputs that mend it. The dashboard leads to them."""
    inputs: type[InputsT]
    """The class of its inputs, taken from the brackets."""

    def __init_subclass__(cls, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        for base in vars(cls).get("__orig_bases__", ()):
            for argument in get_args(base):
                if isinstance(argument, type) and issubclass(argument, Inputs):
                    cls.inputs = argument  # type: ignore[assignment]

    @abstractmethod
    def run(self, inputs: InputsT, progress: Progress) -> Result:
        """A pure function of `inputs`. Raise `InputError` or `NoDesignError` to refuse."""

    def charts(self, result: Result, units: Units) -> Mapping[str, Chart]:
        """The figures of `result` in the reader's `units`, the picture of the field first."""
        return {}

    def propose(self, farm: Any) -> Sequence[Proposal]:
        """The kinds of system to try on `farm`, an `irridesk.site.Site`, for Design this farm.

        The inputs that follow the site are filled from it. Leave the source's flow to the core.
        """
        return ()

    @property
    def proposes(self) -> bool:
        return type(self).propose is not Designer.propose

    def is_slow(self, inputs: InputsT) -> bool:
        """Whether to wait for Run and use a worker process, rather than follow each slider.

        Say yes when a run may take over a second, or calls native code that could crash.
        """
        return False
