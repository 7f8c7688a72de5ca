"""What to check before signing, and the kinds that were ruled out, each with the way to mend it."""

from collections.abc import Sequence

import streamlit as st

from irridesk import Caveat, Check, Option, Report
from irridesk._advice.pinning import failed_checks
from irridesk._advice.remedies import own_remedies, remedies
from irridesk._contract.specs import all_specs
from irridesk._decision.sheets import finding
from irridesk._projects.project import Project
from irridesk.site import Site
from irridesk_dashboard.state import starts
from irridesk_dashboard.state.session import Session
from irridesk_dashboard.state.steps import place_of
from irridesk_dashboard.widgets.marks import link_button, offer_input
from irridesk_dashboard.widgets.text import bullets, heading, note, note_html, paragraph

_OF_PRICES = ("close", "swap")


def _offer_input(paths: Sequence[str], words: str, key: str) -> None:
    offer_input(all_specs(Site)[paths[0]].label, place_of(paths[0])[0], paths, words, key=key)


def _offer_design(session: Session, pin_id: str, check: Check, words: str, key: str) -> None:
    def open_it() -> None:
        pin = session.project.find(pin_id)
        starts.choose(session, pin.designer, starts.pin_key(session, pin))
        paths = own_remedies(check.id, pin.as_pinned)
        session.lead_to(f"design-{pin.designer}", paths, words)

    link_button("Its design", open_it, key=key)


def _failures(option: Option, report: Report) -> list[Caveat]:
    return [
        Caveat(check.id, "fail", f"“{option.name}” fails", finding(check, report.units), check)
        for check in option.result.checks
        if check.status == "fail"
    ]


def steady_caveats(report: Report) -> list[Caveat]:
    """Those of the option to build that no price moves, then each failed check of the others."""
    others = (option for option in report.options if option is not report.to_build)
    failures = (each for option in others for each in _failures(option, report))
    return [*(caveat for caveat in report.caveats if caveat.id not in _OF_PRICES), *failures]


def heading_of(report: Report) -> str:
    built = report.to_build
    return "Check before signing" + f", if “{built.name}” is built" * (built is not report.best)


def show_of_prices(report: Report) -> None:
    """The caveats that move with the sliders."""
    moving = (caveat for caveat in report.caveats if caveat.id in _OF_PRICES)
    st.html(f"<div>{''.join(note_html(c.message, c.status, f'{c.label}.') for c in moving)}</div>")


def show_steady(session: Session, report: Report, pins: Sequence[str]) -> None:
    built, farm, caveats = report.to_build, session.project.farm, steady_caveats(report)
    pin_of = dict(zip(report.options, pins, strict=True))
    for place, caveat in enumerate(caveats):
        key, words = f"{caveat.id}-{place}", f"{caveat.label}: {caveat.message}"
        with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap=None):
            note(caveat.message, caveat.status, f"{caveat.label}.")
            if paths := remedies(caveat.id, farm):
                _offer_input(paths, words, key)
            elif caveat.check:
                owner = next(o for o in (built, *pin_of) if caveat.check in o.result.checks)
                _offer_design(session, pin_of[owner], caveat.check, words, key)
    if not (caveats or report.caveats):
        paragraph("No check gives a warning. Walk the plan, and confirm the prices.")


def offer_remedies(project: Project) -> None:
    """For the checks that left a kind of system with no design."""
    found = (remedies(check_id, project.farm) for check_id in failed_checks(project))
    with st.container(horizontal=True, gap="xsmall"):
        for paths in {paths[0]: paths for paths in found if paths}.values():
            words = "This ruled out a kind of system. Change it only if the farm allows it."
            _offer_input(paths, words, paths[0])


def show_ruled_out(project: Project, report: Report) -> None:
    if report.declined:
        with st.container(gap="xxsmall", key="ruled-out"):
            heading("Ruled out")
            bullets(map(report.units.text, report.declined))
            offer_remedies(project)
