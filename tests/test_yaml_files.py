from datetime import date

import pytest
from pydantic import BaseModel

from labctl.errors import InputError
from labctl.yaml_files import load_model


class Oven(BaseModel):
    due: date | None = None


@pytest.mark.parametrize(
    "written", ["28/02/2027", "28.02.2027", "Feb 2027", "2027-28-02", "20270228", "2027", "27.2", "[2027]"]
)
def test_a_date_in_another_form_is_told_the_form_wanted(tmp_path, written):
    (tmp_path / "oven.yaml").write_text(f"due: {written}", "utf-8")
    with pytest.raises(InputError, match=r"line 1: .*YYYY-MM-DD"):
        load_model(tmp_path / "oven.yaml", Oven)
