"""What the published method needs and the paper does not print."""

from irridesk import Inputs, quantity, switch


class Published(Inputs):
    lateral_bore: float = quantity(
        79.729,
        "mm",
        "Lateral inner diameter",
        ge=10,
        le=2000,
        help="Fitted to the paper's energy costs. It is no catalogue size.",
    )
    main_bore: float = quantity(
        146.501,
        "mm",
        "Main inner diameter",
        ge=10,
        le=2000,
        help="Fitted to the paper's energy costs. It is no catalogue size.",
    )
    fixed_investment: float = quantity(
        17_736.93,
        "currency",
        "Cost of the main and fixed parts",
        ge=0,
        le=1e12,
        help="Fitted to the paper's fixed costs, in Brazilian reais.",
    )
    lateral_investment: float = quantity(
        4080,
        "currency",
        "Cost of one lateral",
        ge=0,
        le=1e12,
        help="Fitted to the paper's fixed costs, in Brazilian reais.",
    )
    irrigations: int = quantity(
        48,
        "",
        "Irrigations a year",
        ge=1,
        le=365,
        help="The paper's tables take four a month, all year.",
    )
    as_printed: bool = switch(
        True,
        "Follow the printed rows",
        help="On the paper's field, a row of its Tables 1 and 6 works from the intensity that it "
        "prints, and row T6-7 has one lateral where the rule gives two.",
    )
