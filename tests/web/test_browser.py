import re

from playwright.sync_api import expect

from tests.web.reading import EVERY_PAGE, GENSET, STATIC


def test_selecting_by_keyboard_alone(page):
    page.goto("/")
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    for typed in ("536 hp", "1500", "45"):
        page.keyboard.press("Tab")
        page.keyboard.type(typed)
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile(r"/\?power=536\+hp&speed=1500&temperature=45#result$"))
    expect(page.get_by_role("heading", level=1)).to_contain_text("399.7 kW")
    first = page.locator(".ranking tbody").first
    expect(first).to_contain_text(re.compile(r"Stemin SK 2500 NR 60 ShA.*pass.*93 %\s*Nominal torque", re.DOTALL))
    expect(page.locator(".command")).to_have_text("couplingdb select --power '536 hp' --speed 1500 --temperature 45")


def test_a_check_that_did_not_run_leads_to_its_field(page):
    page.goto(f"/?{STATIC}")
    page.locator("#not-checked").get_by_role("link", name="SAE flywheel").click()
    page.get_by_label("SAE flywheel").fill("14")
    page.get_by_role("button", name="Select couplings").click()
    expect(page.locator(".best")).to_contain_text("SAE 14")
    expect(page.locator("#not-checked")).not_to_contain_text("Flange")


def test_an_error_stands_beside_its_field_and_the_input_is_kept(page):
    page.goto("/")
    page.get_by_label("Power, kW").fill("400")
    page.get_by_label("Speed, rpm", exact=True).fill("1500")
    page.get_by_text("Connection and space").click()
    page.get_by_label("Shaft, mm").fill("80 kg")
    page.get_by_role("button", name="Select couplings").click()
    shaft = page.get_by_label("Shaft, mm")
    expect(shaft).to_be_focused()
    expect(shaft).to_have_value("80 kg")
    expect(shaft).to_have_accessible_description(re.compile('"80 kg" .* use mm'))
    expect(page.get_by_label("Power, kW")).to_have_value("400")
    expect(page.locator(".ranking")).to_have_count(0)


def test_comparing_and_opening_a_sheet(page):
    page.goto(f"/?{GENSET}")
    names = page.locator(".ranking th[scope=row] > a").all_inner_texts()[:3]
    for name in names:
        page.get_by_label(f"Compare: {name}").check()
    page.get_by_role("button", name="Compare ticked").click()
    expect(page.locator(".comparison").first.locator("thead th > a")).to_have_text(names)
    chart = page.get_by_role("img", name="Vibratory torque over speed")
    for name in names:
        expect(chart).to_contain_text(name)
    page.get_by_role("link", name="Calculation sheet").nth(1).click()
    expect(page.locator(".choice")).to_contain_text(names[1])
    expect(page.locator("header")).to_have_css("display", "flex")


def test_following_a_value_to_its_cell(page):
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto("/couplings")
    page.get_by_label("Search").fill("sk 6302 70")
    page.get_by_role("button", name="Filter").click()
    page.get_by_role("link", name="310000").click()
    expect(page.locator(".facts")).to_contain_text(re.compile(r"310000 Nm/rad.*310\.000.*line 272", re.DOTALL))
    expect(page.locator("td.marked")).to_have_text("74.000 100.000 310.000")
    expect(page.locator("td.marked")).to_be_in_viewport()


def test_following_a_value_to_its_pdf_page(page):
    page.goto("/couplings?line=Acme+Flex")
    page.get_by_role("link", name="630", exact=True).click()
    expect(page.locator("td.marked")).to_have_text("630")
    page.wait_for_load_state()
    assert page.get_by_alt_text("Page 1 of the PDF").bounding_box()["height"] > 1000


def test_the_language_follows_the_browser_until_one_is_chosen(browser, site):
    page = browser.new_page(base_url=site, locale="de-AT")
    page.goto(f"/?{STATIC}")
    expect(page.get_by_role("heading", level=1)).to_contain_text("2546,7 Nm")
    page.get_by_role("link", name="English").click()
    page.get_by_role("button", name="Select couplings").click()
    page.get_by_role("link", name="Checks and sources").click()
    expect(page.get_by_role("heading", name="Catalogue figures")).to_be_visible()
    page.close()


def test_no_page_is_wider_than_the_screen(page):
    too_wide = []
    for address in EVERY_PAGE:
        page.goto(f"{address}&lang=de")
        for width in (320, 720, 1100):
            page.set_viewport_size({"width": width, "height": 700})
            too_wide += [(address, width)] if page.evaluate("document.documentElement.scrollWidth") > width else []
    assert too_wide == []
