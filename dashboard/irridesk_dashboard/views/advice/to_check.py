"""What to check before signing, and the kinds that were ruled out, each with the way to mend it."""

from collections.abc import Sequence

import streamlit as st

from irridesk import Check, Option, Report
from irridesk._advice.pinning import failed_checks
from irridesk._advice.remedies import own_remedies, remedies
from irridesk._contract.specs import all_specs
from irridesk._decision.sheets import finding
from irridesk._projects.project import Project
from irridesk.site import Site
from irridesk_dashboard.state import starts
from irridesk_dashboard.state.session import Session, Tone
from irridesk_dashboard.state.steps import place_of
from irridesk_dashboard.widgets.marks import link_button, offer_input
from irridesk_dashboard.widgets.text import bullets, heading, note, paragraph


def _offer_input(paths: Sequence[str], words: str, key: str) -> None:
    offer_input(all_specs(Site)[paths[0]].label, place_of(paths[0])[0], paths, words, key=key)


def _offer_design(session: Session, pin_id: str, check: Check, words: str, key: str) -> None:
    def open_it() -> None:
        pin = session.project.find(pin_id)
        starts.choose(session, pin.designer, starts.pin_key(session, pin))
        paths = own_remedies(check.id, pin.as_pinned)
        session.lead_to(f"design-{pin.designer}", paths, words)

    link_button("Its design", open_it, key=key)


def _failures(option: Option, report: Report) -> list[tuple[str, Tone, str, str, Check | None]]:
    units = report.units.keeping(option.scenario.names)
    return [
        (check.id, "fail", f"“{option.name}” fails", finding(check, units), check)
        for check in option.result.checks
        if check.status == "fail"
    ]


def show_caveats(session: Session, report: Report, pins: Sequence[str]) -> None:
    """Those of the option to build, then each failed check of the others."""
    heading("Check before signing")
    farm, own = (
        session.project.farm,
        [(c.id, c.status, c.label, c.message, c.check) for c in report.caveats],
    )
    pairs = sorted(
        zip(pins, report.options, strict=True), key=lambda p: p[1] is not report.to_build
    )
    for pin_id, option in pairs:
        found = own if option is report.to_build else _failures(option, report)
        for place, (check_id, tone, label, message, check) in enumerate(found):
            key, words = f"{pin_id}-{check_id}-{place}", f"{label}: {message}"
            with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap=None):
                note(message, tone, f"{label}.")
                if paths := remedies(check_id, farm):
                    _offer_input(paths, words, key)
                elif check:
                    _offer_design(session, pin_id, check, words, key)
    if not own:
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
