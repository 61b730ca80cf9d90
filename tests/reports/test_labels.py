import shutil
import subprocess

import pytest
import zxingcpp
from PIL import Image

from labctl.errors import InputError
from labctl.reports.labels import labels

pytestmark = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="poppler is not installed")


def scanned(tins, folder):
    """By a decoder that shares no code with the encoder, from the pages as a 300 dpi printer draws them."""
    subprocess.run(["pdftoppm", "-r", "300", "-gray", "-", folder / "page"], input=labels(tins), check=True)
    pages = []
    for path in sorted(folder.glob("page*")):
        with Image.open(path) as page:
            pages.append([code.text for code in zxingcpp.read_barcodes(page)])
    return pages


def test_every_label_scans_as_its_number(tmp_path):
    tins = ["1", "07", "99", "9912", "A12", "T-3/B", "ABC1234", '#"\\*$', *map(str, range(100, 160))]
    pages = scanned(tins, tmp_path)
    assert [len(page) for page in pages] == [65, 3]
    assert sorted(pages[0] + pages[1]) == sorted(tins)


def test_a_long_number_gets_a_larger_label(tmp_path):
    assert scanned(["SITE-LAB/0000012"], tmp_path) == [["SITE-LAB/0000012"]]


@pytest.mark.parametrize("tin", ["क1", "A" * 17, "ñ"])
def test_a_number_that_no_label_can_carry_is_refused(tin):
    with pytest.raises(InputError, match="cannot be put in a barcode"):
        labels(["1", tin])
