"""Oriented greedy, written as a user would write it."""


def order(instance):
    everything = set(range(instance.n))
    forward = instance.h(everything) - instance.h([]) >= instance.g(everything) - instance.g([])

    def worth(picked):
        return instance.f(picked if forward else everything - set(picked))

    picked = []
    while len(picked) < instance.n:
        left = sorted(everything - set(picked))
        picked.append(max(left, key=lambda e: worth([*picked, e])))
    return picked if forward else picked[::-1]
