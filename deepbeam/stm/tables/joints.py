"""The order in which a truss's forces can be found by hand, one equation at a time."""

from collections import deque
from typing import NamedTuple

from ..equilibrium import LoadedTruss
from ..model import Member, Node


class Balance(NamedTuple):
    """The equation that gives a member's force: that of one of its nodes, in one direction."""

    member: Member
    node: Node
    is_vertical: bool
    others: list[Member]
    """The other members that have a part in that equation."""
    unsolved: list[Member]
    """Those of them that are not yet known, and must be found together with it."""


def by_joints(loaded: LoadedTruss) -> list[Balance]:
    """An equation for each working member. One that has a single unknown is taken wherever there is one."""
    unknown, balances = set(loaded.working), []
    waiting = deque(loaded.truss.nodes)
    while unknown:
        if waiting:
            node = waiting.popleft()
            options = [each for each in _equations(loaded, node, unknown) if not each.unsolved]
        else:
            every = (each for node in loaded.truss.nodes for each in _equations(loaded, node, unknown))
            options = [min(every, key=lambda each: len(each.unsolved))]
        if options:
            balances.append(balance := options[0])
            unknown.remove(balance.member)
            waiting.extendleft((balance.member.far_end(balance.node), balance.node))
    return balances


def _equations(loaded: LoadedTruss, node: Node, unknown: set[Member]) -> list[Balance]:
    """The vertical and the horizontal one of a node, each for the first of its unknown members."""
    equations = []
    for is_vertical in (True, False):
        members = [each for each in loaded.members_at[node] if (each.rise if is_vertical else each.run)]
        if unsolved := [member for member in members if member in unknown]:
            others = [member for member in members if member != unsolved[0]]
            equations.append(Balance(unsolved[0], node, is_vertical, others, unsolved[1:]))
    return equations


def leading_to(balances: list[Balance], members: set[Member]) -> set[Member]:
    """Those members, and every other whose force is needed to find theirs."""
    needed, by_member = set(), {balance.member: balance for balance in balances}
    waiting = list(members)
    while waiting:
        if (member := waiting.pop()) not in needed:
            needed.add(member)
            waiting += by_member[member].others
    return needed
