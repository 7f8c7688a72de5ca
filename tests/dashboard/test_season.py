"""From an upload of weather to the verdict."""

import datetime

from playwright.sync_api import expect


def upload(tab, *files):
    tab.page.locator(".st-key-drop-weather input[type=file]").set_input_files(list(files))
    tab.settle()


def in_memory(name, text):
    return {"name": name, "mimeType": "text/csv", "buffer": text.encode()}


def test_weather_and_a_price_lead_to_a_verdict_that_a_slider_can_overturn(tab, shared_data):
    tab.go("Crop and soil")
    tab.sees("Irridesk stays offline")
    upload(tab, shared_data / "weather/maricopa_azmet_2003-2020.wth")
    tab.shows("Rain a year", "156")
    tab.page.get_by_role("combobox", name="Crop").fill("Maize")
    tab.click("Maize, grain", "option")
    tab.sees("Give the sowing date")
    for label, value in {
        "Sowing date": "05-01",
        "Yield (t/ha)": 12,
        "Crop price (USD/t)": 200,
    }.items():
        tab.type(label, value)
    expect(tab.box("Sowing date")).to_have_value("1 May")
    tab.click("Design this farm")
    tab.sees("Check before signing")
    tab.go("Compare")
    tab.sees("a year over not irrigating")
    tab.sees("Yields are rough")
    first = tab.page.locator(".sheet tbody tr").first
    expect(first).not_to_contain_text("Do not irrigate")
    tab.type("Try a crop price (USD/t)", 20)
    expect(first).to_contain_text("Do not irrigate")
    tab.click("Calendar", "tab")
    tab.sees("July")
    tab.go("What if")
    tab.select("Study", "Risk as built")
    tab.click("Run")
    tab.sees("(P10 to P90), highest in")


def test_a_file_in_doubt_is_asked_about_and_a_useless_one_loses_nothing(tab, shared_data):
    first = datetime.date(2020, 1, 1)
    rows = "".join(f"{first + datetime.timedelta(day)};0,1;4\n" for day in range(366))
    tab.go("Crop and soil")
    upload(tab, in_memory("<b>gauge.csv", f"Date;Rain;ET0 (mm)\n{rows}"))
    tab.sees("The file is not read yet")
    tab.go("Money")
    tab.sees("This farm's weather is not settled")
    tab.click("Design this farm")
    tab.sees("Settle the weather first")
    tab.page.locator("[class*=st-key-column-warn]").get_by_role("combobox", name="Unit").click()
    tab.click("in", "option")
    tab.shows("Rain a year", "927")
    upload(tab, in_memory("notes.csv", "Buy seed"))
    tab.sees("Not taken, and nothing was changed")
    tab.sees("<b>gauge.csv")
    upload(tab, *sorted((shared_data / "weather").glob("Ottawa.*")))
    tab.shows("ET0 a year", "621")
    tab.click("Remove the weather")
    tab.sees("Where to get a file")
