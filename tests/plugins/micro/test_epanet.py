"""The simulation against EPANET, on a model that is built from the result's table of pipes."""

import math
import os
from itertools import pairwise

import epanet
import numpy as np
import pytest
from epanet_plus import EpanetConstants as Code

from irridesk import Progress
from irridesk_micro.answer.operation import Operation
from irridesk_micro.layout.model import Tolerance


class Model:
    """One shift, with a node for every emitter. Flows are in L/s."""

    def __init__(self, inputs, result):
        self.inputs, self.result = inputs, result
        self.sections = {name: [] for name in ("JUNCTIONS", "PIPES", "VALVES", "EMITTERS")}
        self.elevations = []

    def node(self, elevation):
        self.elevations.append(elevation)
        self.sections["JUNCTIONS"].append(f"{len(self.elevations)} {elevation}")
        return len(self.elevations)

    def pipe(self, start, elevation, length, bore, roughness):
        end = self.node(elevation)
        self.sections["PIPES"].append(f"{end} {start} {end} {length} {bore} {roughness}")
        return end

    def valve(self, start, elevation, kind, setting):
        end = self.node(elevation)
        self.sections["VALVES"].append(f"{end} {start} {end} 100 {kind} {setting}")
        return end

    def loss(self, start, elevation, head, flow):
        """A fitting that loses `head` at `flow` in m³/h."""
        speed = flow / 3600 / (math.pi * 0.05**2)
        return self.valve(start, elevation, "TCV", head * 2 * 9.81 / speed**2)

    def line(self, node, name, span, ground, section=None):
        """The part `span` of a line, with `ground` giving the elevation along it."""
        bores = {pipe.name: pipe.diameter for pipe in self.inputs.pipes.catalog}
        fittings = 1 + self.inputs.pipes.fitting_losses / 100
        for row in self.result.tables["pipes"].rows:
            start, end = max(row["start"], span[0]), min(row["start"] + row["length"], span[1])
            if row["line"] == name and section in (None, row["section"]) and end > start + 1e-6:
                length = (end - start) * fittings
                node = self.pipe(node, ground(end), length, bores[row["pipe"]], 150)
        return node

    def lateral(self, node, emitters):
        emitter, tube = self.inputs.emitter, self.inputs.lateral
        gap, nodes = self.inputs.layout.plant_spacing / emitter.per_plant, []
        coefficient = emitter.flow / 3600 / emitter.pressure**emitter.exponent
        for index in range(emitters):
            length = (gap if index else gap / 2) + tube.barb_length
            node = self.pipe(node, self.elevations[node - 1], length, tube.diameter, tube.roughness)
            self.sections["EMITTERS"].append(f"{node} {coefficient}")
            nodes.append(node)
        return nodes

    def subunit(self, node, outlets, emitters, grade):
        """The emitters' nodes by [outlet, side, emitter]."""
        inputs, top = self.inputs, self.elevations[node - 1]
        rated = 2 * outlets * emitters * inputs.emitter.flow / 1000
        node = self.loss(node, top, inputs.valves.loss, rated)
        if inputs.valves.regulators:
            node = self.valve(node, top, "PRV", self.result.metrics["inlet_pressure"].value)
        nodes = []
        for span in pairwise([0, *inputs.layout.lateral_spacing * (np.arange(outlets) + 0.5)]):
            node = self.line(node, "manifold", span, lambda distance: top + grade * distance)
            nodes.append([self.lateral(node, emitters) for _ in range(2)])
        return nodes

    def shift(self, number):
        """The emitters' nodes of each subunit that runs, by its row and column from 1."""
        inputs, plan, metrics = self.inputs, self.inputs.layout, self.result.metrics
        grade, width = inputs.slope / 100, inputs.field.width / plan.columns
        outlets = int(inputs.field.length / plan.rows / plan.lateral_spacing)
        emitters = int(width / 2 / plan.plant_spacing) * inputs.emitter.per_plant
        near = plan.valves_at == "near" or grade < 0
        tees = [0] + [outlets * plan.lateral_spacing * (k + (not near)) for k in range(plan.rows)]
        running = [row for row in self.result.tables["valves"].rows if row["shift"] == number]

        tee = self.loss("pump", 0, inputs.station.loss, metrics["pump_flow"].value)
        nodes = {}
        for row, span in enumerate(pairwise(tees), 1):
            tee = self.line(tee, "main", span, lambda distance: grade * distance)
            reached, level = {True: (tee, 0), False: (tee, 0)}, grade * span[1]
            columns = [valve["column"] for valve in running if valve["row"] == row]
            offsets = {column: width * (column - (plan.columns + 1) / 2) for column in columns}
            for column in sorted(columns, key=lambda column: abs(offsets[column])):
                side, distance = offsets[column] > 0, abs(offsets[column])
                node, start = reached[side]
                node = self.line(node, "submain", (start, distance), lambda _, z=level: z, row)
                reached[side] = node, distance
                nodes[row, column] = self.subunit(node, outlets, emitters, grade * (2 * near - 1))
        return nodes

    def demands(self, path):
        """In L/h, by node number."""
        head = self.result.metrics["pump_head"].value - self.inputs.pump.lift
        options = ["UNITS LPS", "HEADLOSS H-W", "ACCURACY 1e-6"]
        options.append(f"EMITTER EXPONENT {self.inputs.emitter.exponent}")
        sections = {**self.sections, "RESERVOIRS": [f"pump {head}"], "OPTIONS": options}
        order = "JUNCTIONS", "RESERVOIRS", "PIPES", "VALVES", "EMITTERS", "OPTIONS"
        text = "".join("\n".join([f"[{name}]", *sections[name], ""]) for name in order)
        path.write_text(text, encoding="ascii")
        project = epanet.EN_createproject()[1]
        try:
            assert epanet.EN_open(project, str(path), os.devnull, "")[0] == 0
            epanet.EN_openH(project)
            epanet.EN_initH(project, 0)
            assert epanet.EN_runH(project)[0] == 0
            return 3600 * np.r_[0, epanet.EN_getnodevalues_NPY(project, Code.EN_DEMAND)[1]]
        finally:
            epanet.EN_close(project)
            epanet.EN_deleteproject(project)


SMALL = {"field.length": 90, "field.width": 150, "layout.rows": 3, "layout.columns": 5}
CASES = {
    "crisp": ("limeira", {}),
    "starved": ("limeira", {"slope": 9, "tolerance": 30}),
    "unregulated": ("limeira", {"slope": 6, "tolerance": 10, "valves.regulators": False}),
    "downhill, in unequal shifts": (
        "defaults",
        SMALL | {"slope": -4, "layout.at_once": 8, "head_tolerance": 3, "emitter.exponent": 0.7},
    ),
    "level tape": (
        "vegetables",
        {"field.length": 30, "layout.rows": 2, "layout.columns": 2, "valves.regulators": False},
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_every_emitter_in_every_shift_agrees_with_epanet(request, sized, tmp_path, case):
    sample, changes = CASES[case]
    scenario = request.getfixturevalue(sample).with_inputs(changes)
    inputs, result = scenario.inputs, scenario.run()
    tolerance = Tolerance(inputs.head_tolerance, inputs.tolerance / 100)
    design = sized(scenario).fuzzy(tolerance, Progress())
    found = Operation.of(design, regulators=inputs.valves.regulators).found

    valves, theirs = result.tables["valves"].rows, {}
    for shift in {valve["shift"] for valve in valves}:
        model = Model(inputs, result)
        nodes = model.shift(shift)
        demands = model.demands(tmp_path / "shift.inp")
        theirs |= {place: demands[numbers] for place, numbers in nodes.items()}
    flows = np.array([theirs[valve["row"], valve["column"]] for valve in valves])

    # Each of our nodes stands for a few neighbouring emitters, and is held against their mean.
    counts = found.system.outlets.astype(int)
    ours = np.repeat(1000 * found.flows.blocks.outlet_flow, counts)
    starts = np.cumsum(counts[counts > 0]) - counts[counts > 0]
    grouped = np.add.reduceat(flows.ravel(), starts) / np.add.reduceat(ours, starts)
    assert np.abs(grouped - 1).max() < 0.001
    by_valve = flows.sum(axis=(1, 2, 3)) / 1000
    assert [valve["flow"] for valve in valves] == pytest.approx(by_valve, rel=0.001)
    variation = inputs.emitter.variation / inputs.emitter.per_plant**0.5
    uniformity = (100 - 1.27 * variation) * flows.min() / flows.mean()
    assert result.metrics["uniformity"].value == pytest.approx(uniformity, abs=0.05)
    spread = 100 * (1 - flows.min() / flows.max())
    assert result.metrics["flow_variation"].value == pytest.approx(spread, abs=0.05)
