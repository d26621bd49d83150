"""Seasonal factors that drift, by robust STL (Cleveland et al. 1990)."""

import pandas as pd

FEWEST_YEARS = 3


def periods_a_year(values: pd.Series) -> int:
    return 12 if values.index.freqstr == "M" else 4


def has_enough_years(values: pd.Series) -> bool:
    return bool(values.count() >= FEWEST_YEARS * periods_a_year(values))


def seasonal_factors(values: pd.Series, years: int = 11) -> pd.Series:
    """Additive factors of a monthly or quarterly series. Past its ends, the nearest year's."""
    from statsmodels.tsa.seasonal import STL

    period = periods_a_year(values)
    span = values.loc[values.first_valid_index() : values.last_valid_index()]
    # STL takes no gaps. Each is bridged within its own season, so as to keep the pattern.
    filled = span.groupby(span.index.asi8 % period).transform(
        lambda season: season.interpolate(limit_area="inside")
    )
    fit = STL(filled.interpolate().to_numpy(), period, seasonal=years | 1, robust=True).fit()
    factors = pd.Series(fit.seasonal, span.index).reindex(values.index)
    by_season = factors.groupby(values.index.asi8 % period)
    return by_season.ffill().fillna(by_season.bfill())
