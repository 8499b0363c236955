"""An instance file in the forms that a paper needs. A claim is verified before it is exported."""

from ..files import Path, read
from ..files.csv_form import to_csv
from ..files.json_form import document_text, to_document
from ..ratios import OUTCOME_OF, order_ratio
from ..verify import verify_document
from ..verify.errors import InputError, unknown
from .claimed import Claimed
from .latex import to_latex
from .script import to_script
from .strict import without_ties

FORMS = ("table", "csv", "latex", "python")


def read_claimed(path: Path, encoding: str | None = None, decimal: str | None = None) -> Claimed:
    """A file's instance with its verified claim and a fresh witness, if it makes a claim."""
    loaded = read(path, encoding=encoding, decimal=decimal)
    if "claim" not in loaded.document:
        return Claimed(loaded.instance)
    setting = verify_document(loaded.document).setting
    if setting.target in OUTCOME_OF:
        outcome = OUTCOME_OF[setting.target](loaded.instance.tables)
    else:
        outcome = order_ratio(loaded.instance, loaded.document["witness"]["order"])
    return Claimed(loaded.instance, setting, outcome, loaded.document.get("provenance"))


def render(claimed: Claimed, to: str) -> str:
    if to not in FORMS:
        raise unknown("export form", to, FORMS)
    if to == "csv":
        return to_csv(claimed.instance)
    if to == "latex":
        return to_latex(claimed)
    if to == "python":
        if claimed.setting is None:
            raise InputError("the file makes no claim for a script to recheck")
        return to_script(claimed)
    instance, outcome = claimed.instance.expanded(), claimed.outcome
    document = to_document(instance, claimed.setting, outcome)
    if outcome and outcome.cut and instance is not claimed.instance:
        document["witness"] = OUTCOME_OF["best-order"](instance.tables).witness()  # a cut of types lists too few sets
    return document_text(document | ({"provenance": claimed.provenance} if claimed.provenance else {}))


def export_file(path: Path, to: str, *, strict: bool = False) -> str:
    """The text of an instance file as ``table``, ``csv``, ``latex`` or ``python``.

    With `strict`, the worst run is first perturbed so that every tie rule follows it.
    """
    claimed = read_claimed(path)
    return render(without_ties(claimed) if strict else claimed, to)
