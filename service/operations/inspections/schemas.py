"""The parameters that settle how a vendor's listing is read and stored."""

from dataclasses import dataclass, field
from typing import Any

from service.files.columns import meanings as m
from service.files.listings.options import ListingOptions
from service.files.listings.row_kinds import ROW_KINDS
from service.schemas import fields as f
from service.schemas.uploads import Delivery, DeliveryFields, query_of


class ListingFileQuery(query_of(m.OF_LISTINGS)):  # type: ignore[misc]
    """The query parameters that say how to read a vendor's listing: columns, units and kinds."""

    builds = ListingOptions
    metal_loss_kinds = f.items("Further kinds that are metal loss.", f.text("A kind."), 1, 50, None)
    kinds = f.items(
        f"A vendor's word, a colon, and what it is: {', '.join(ROW_KINDS)}. Leave commas out "
        "of the word.",
        f.text("Such as Funda:steel_sleeve."),
        1,
        300,
        None,
    )
    run = f.text("In a file of several runs, the one to store.", None)
    clock_unit = f.choice("Where the values do not show it.", ("hours", "degrees"), None)


@dataclass(frozen=True)
class ListingUpload:
    """The parsed parameters of a listing's upload: how to read it, and how to store it."""

    options: ListingOptions = field(default_factory=ListingOptions)
    delivery: Delivery = field(default_factory=Delivery)


class ListingQuery(ListingFileQuery, DeliveryFields):
    """The query parameters of a listing's upload, which load as a `ListingUpload`."""

    def build(self, data: dict[str, Any]) -> ListingUpload:
        delivery = self.delivery(data)
        return ListingUpload(ListingOptions(**data), delivery)
