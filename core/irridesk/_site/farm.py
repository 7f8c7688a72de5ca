"""The whole site."""

from irridesk._contract.fields import section
from irridesk._contract.inputs import Inputs
from irridesk._site.economics import FarmEconomics
from irridesk._site.planting import FarmCrop
from irridesk._site.sections import Field, Pump, Soil
from irridesk._site.supply import Climate, Power, Source
from irridesk._site.working import Limits, Work


class Site(Inputs):
    """One farm: all that is true of it whichever system is chosen.

    A designer's inputs may subclass it, to follow the whole farm.
    """

    field: Field = section(Field(), "Field")
    soil: Soil = section(Soil(), "Soil")
    crop: FarmCrop = section(FarmCrop(), "Crop")
    source: Source = section(Source(), "Water")
    pump: Pump = section(Pump(), "Pump")
    power: Power = section(Power(), "Power")
    climate: Climate = section(Climate(), "Climate")
    work: Work = section(Work(), "Work")
    limits: Limits = section(Limits(), "Farm's limits")
    economics: FarmEconomics = section(FarmEconomics(), "Costs")

    @property
    def lift(self) -> float:
        """From the water up to the ground at the source, in m. Negative below a tank."""
        return self.pump.lift if self.source.level is None else -self.source.level
