"""The price book, as an advisor meets it."""

import json

LIST = """Descrição;Un;Preço (R$)
Tubo PVC DN 75 PN 80 6m;barra;112,00
Tubo PVC <b>DN 100</b> PN 80 6m;barra;198,00
Enxada;un;45,00
"""


def number(text):
    return float(text.split()[0].replace(",", ""))


def systems(tab):
    """By name: the annual cost, the investment and the share that is assumed."""
    rows = tab.page.locator(".sheet tbody tr").all_inner_texts()
    cells = [row.split("\t") for row in rows]
    return {name: [number(text) for text in rest] for name, *rest in cells}


def design_again(tab):
    tab.click("Design again")
    tab.page.wait_for_function("!document.querySelector('.st-key-refresh')?.innerText.trim()")
    tab.settle()


def in_reais(tab):
    tab.click("Open the sample farm")
    tab.sees("Check before signing")
    tab.go("Prices")
    tab.type("Currency", "brl")
    tab.sees("Start with the exchange rate")
    tab.type("Exchange rate", 5)


def test_a_currency_and_five_prices_change_every_system_and_serve_the_next_farm(tab):
    in_reais(tab)
    dollars = systems(tab)
    design_again(tab)
    tab.sees("Annual cost (BRL)")
    converted = systems(tab)
    assert len(converted) == 3
    assert all(4.5 < converted[name][1] / dollars[name][1] < 5.5 for name in dollars)

    boxes = tab.page.locator("[class*=st-key-weighty-] input").all()
    assert len(boxes) == 10
    # Each placeholder gives the assumed price, and the dealer asks about half of that.
    prices = {
        box.get_attribute("aria-label"): round(0.5 * number(box.get_attribute("placeholder")))
        for box in boxes[:5]
    }
    assert prices["Drip tape, 16 mm"] == 300
    for name, price in prices.items():
        tab.type(name, price)
    tab.sees("3 scenarios not yet designed")
    assert systems(tab) == converted
    design_again(tab)
    for name, (cost, investment, assumed) in systems(tab).items():
        assert (cost < converted[name][0], investment < converted[name][1]) == (True, True)
        assert assumed < converted[name][2] == 100

    tab.go("Home")
    tab.click("Manage")
    site = json.loads(tab.download("Download this farm"))["site"]
    assert {row["price"] for row in site["economics.price_book"]} == set(prices.values())
    tab.start_visit("Next door")
    tab.go("Prices")
    tab.click("Scale a group", "tab")
    tab.type("Pipes", 150)
    tab.click("Your prices", "tab")
    tab.sees("Price (BRL)")
    tab.sees("300.00")

    tab.go("Home")
    tab.select("Open farm", "Sample farm")
    tab.go("Prices")
    tab.lacks("not yet designed")
    tab.sees("Your book has 1 price that this farm does not use yet.")
    tab.click("Use them here")
    tab.sees("3 scenarios not yet designed")


def test_a_dealers_list_is_shown_before_it_is_taken(tab):
    in_reais(tab)
    tab.click("Dealer's list", "tab")
    assert tab.download("The same as CSV").decode("utf-8-sig").startswith("Description,Quantity")
    tab.upload("lista.csv", LIST.encode())
    tab.sees("2 rows matched and 1 did not")
    tab.sees("Tubo PVC <b>DN 100</b> PN 80 6m")
    tab.sees("Enxada")
    tab.click("Use these prices")
    tab.click("Your prices", "tab")
    tab.sees("Buried pipe, 75 mm, class 80")
    tab.sees("lista.csv")

    tab.type("Currency", "KES")
    tab.sees("None yet")
    tab.click("Dealer's list", "tab")
    tab.upload("lista.csv", LIST.encode())
    tab.sees("lista.csv is in BRL")
    tab.type("Currency", "BRL")
    tab.click("Your prices", "tab")
    tab.sees("Buried pipe, 75 mm, class 80")


def test_a_currency_typed_in_the_money_step_takes_its_own_book_and_rate(tab):
    in_reais(tab)
    for currency, rate in (("KES", ""), ("BRL", "5")):
        tab.go("Money")
        tab.type("Currency", currency)
        tab.go("Prices")
        assert tab.box("Exchange rate").input_value() == rate
