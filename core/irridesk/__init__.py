"""Irridesk's public API: the plugin contract, and loading and running scenarios.

`irridesk.site`, `.system`, `.engineering`, `.charts`, `.tables`, `.wording`, `.studies` and
`.testing` are public too. Everything else may change.
"""

from irridesk._advice.advice import Advice, advise
from irridesk._advice.kinds import Kind
from irridesk._contract.article import Article
from irridesk._contract.designer import Chart, Designer
from irridesk._contract.errors import (
    Cancelled,
    InputError,
    IrrideskError,
    NoDesignError,
    PluginError,
)
from irridesk._contract.fields import choice, file, quantity, section, switch, table, text
from irridesk._contract.file import File
from irridesk._contract.hookspecs import hookimpl
from irridesk._contract.inputs import Inputs
from irridesk._contract.measures import APPLIED_WATER, NOZZLE, PIPE_SIZE, WIND
from irridesk._contract.offers import Catalog, Exporter, require_api
from irridesk._contract.progress import Progress
from irridesk._contract.proposal import Proposal
from irridesk._contract.results import Check, Column, Item, Metric, Result, Table
from irridesk._contract.units import Units
from irridesk._decision.caveats import Caveat
from irridesk._decision.option import Option
from irridesk._decision.particulars import Particulars
from irridesk._decision.phrase import Phrase
from irridesk._decision.priced_bill import write_bill
from irridesk._decision.report import Report
from irridesk._decision.sheets import Cell, Sheet
from irridesk._decision.workbook import Page, write_workbook
from irridesk._runtime.parallel import process_pool
from irridesk._runtime.samples import sample_folder
from irridesk._runtime.scenario import Scenario
from irridesk._runtime.scenario_files import load_scenario, load_site

__all__ = [
    "APPLIED_WATER",
    "NOZZLE",
    "PIPE_SIZE",
    "WIND",
    "Advice",
    "Article",
    "Cancelled",
    "Catalog",
    "Caveat",
    "Cell",
    "Chart",
    "Check",
    "Column",
    "Designer",
    "Exporter",
    "File",
    "InputError",
    "Inputs",
    "IrrideskError",
    "Item",
    "Kind",
    "Metric",
    "NoDesignError",
    "Option",
    "Page",
    "Particulars",
    "Phrase",
    "PluginError",
    "Progress",
    "Proposal",
    "Report",
    "Result",
    "Scenario",
    "Sheet",
    "Table",
    "Units",
    "advise",
    "choice",
    "file",
    "hookimpl",
    "load_scenario",
    "load_site",
    "process_pool",
    "quantity",
    "require_api",
    "sample_folder",
    "section",
    "switch",
    "table",
    "text",
    "write_bill",
    "write_workbook",
]
