"""Scoping rules that ordinary code seldom uses. `agree-python` on this folder checks them."""

x = 0
global never_assigned


def late_declarations():
    x = 1

    def middle():
        def before():
            return x

        import os.path

        global x, os
        x = os

    def only_here():
        global made_here
        made_here = [(made_here := y) for y in x]


def class_in_function(x, y):
    class Both:
        x = y
        z = [x for x in x], [x for _ in x], lambda x=x: x

        def method(self, default=x, *rest: y) -> x:
            nonlocal x
            return x, z

    class Declares:
        global x
        nonlocal y
        x = y = 2

        def method(self):
            return x, y


class _Mangled:
    __private = __dunder__ = 1
    import __package.module

    def __method(self, __argument):
        global __global
        __global = lambda: __argument

        class ___:
            __plain = __argument, _Mangled__argument

        class Inner(__argument):
            __own = __argument


class Cells:
    outer = __class__, super

    def method(self):
        class Inner:
            before = __class__

            def method(self):
                return [super() for _ in self]

        class Assigns:
            nonlocal __class__
            __class__ = 1

            def method(self):
                nonlocal __class__
                del __class__

    class Nested:
        direct = __class__


def no_class():
    return super()


def walrus(rows):
    table = [[(last := cell) for cell in row] for row in rows]
    [lambda: (own := 1) for _ in rows]
    [lambda default=(shared := 1): 0 for _ in rows]
    return {(key := k): (value := v) for k, v in table if (seen := key)}


[(at_top := item) for item in (lambda: x)()]


def bindings(subject):
    (not_a_local): int
    (a_local): int = 1
    declared: unknown
    del deleted
    augmented += 1
    ﬁle = file
    try:
        pass
    except* (first, second) as caught:
        pass
    match subject:
        case [head, *tail] | {"head": head, **tail}:
            pass
        case Point(x=0, y=Axis.Y) as point if (lambda: point)():
            pass
    return f"{subject!r:{width}} {[n for n in subject]} {(lambda: head)()=}"
