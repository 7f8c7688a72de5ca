"""The tables of a main that runs down the middle of the farm's field."""

from irridesk_network.inputs import NetworkInputs
from irridesk_network.inputs.rows import Node, Outlet, Pipe


def hydrant_main(inputs: NetworkInputs) -> NetworkInputs:
    """`inputs` with tables for a hydrant at the centre of each equal strip of the field."""
    field, hydrants = inputs.field, inputs.hydrants
    shifts = min(hydrants.shifts, hydrants.count)
    hours = hydrants.hours / shifts
    # The rows are built unchecked: a long, steep field may pass the bounds set for typed values.
    nodes = [Node(node="Pump", kind="pump", x=0, y=0)]
    pipes, outlets = [], []
    for index in range(hydrants.count):
        name, before = f"H{index + 1}", nodes[-1]
        distance = field.length * (index + 0.5) / hydrants.count
        rise = distance * field.slope / 100
        nodes.append(Node.model_construct(node=name, elevation=rise, x=distance, y=0))
        pipes.append(
            Pipe.model_construct(
                pipe=f"{before.node}-{name}",
                from_node=before.node,
                to_node=name,
                length=distance - (before.x or 0),
            )
        )
        outlets.append(
            Outlet.model_construct(
                node=name,
                area=field.area / hydrants.count,
                efficiency=hydrants.efficiency,
                start=index % shifts * hours,
                hours=hours,
            )
        )
    tables = {"nodes": tuple(nodes), "pipes": tuple(pipes), "outlets": tuple(outlets)}
    return inputs.model_copy(update=tables)
