import pytest

from couplingdb.opening import connect
from selector.drive import Drive
from selector.engine import check_among
from selector.loading import load_couplings
from selector.lookup import the_coupling


@pytest.fixture(scope="session")
def couplings(bundled_db):
    with connect(bundled_db) as connection:
        return load_couplings(connection)


@pytest.fixture(scope="session")
def examine(couplings):
    """The best candidate of a named coupling, or of a record, for a drive of 100 Nm at 1000 rpm unless changed."""

    def best(coupling, **values):
        nominal = {"speed": 1000} if "power" in values else {"torque": 100, "speed": 1000}
        record = the_coupling(couplings, coupling) if isinstance(coupling, str) else coupling
        return check_among(couplings, record, Drive(**nominal | values)).candidates[0]

    return best


@pytest.fixture(scope="session")
def checked(examine):
    def one(name, coupling, **values):
        return next(check for check in examine(coupling, **values).checks if check.name == name)

    return one
