"""The pumping plant: its pumps, what drives them, and any store of water.

`plant` works out what a system asks, `pumps` matches a pump to it, and `power` drives and bills
that, through the `season` and under the `sun`. `comparison` does so for every kind of power.
"""
