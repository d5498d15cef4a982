"""Teaches numba to compute on a block of 4 by 4 pixels at once.

A value of sixteen float32 or int32 lanes is an LLVM vector, which becomes whatever vector
instructions the machine has. The usual operators work lane by lane, and a plain number stands for
itself in every lane. A comparison gives integer lanes of all ones or all zeros, and `>>` shifts in
zeros. Nothing here checks bounds, and nothing here can be called from plain Python.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

# Its functions are called without their first argument, which numba supplies.
intrinsic: Any = extending.intrinsic

SIDE = 4
COUNT = SIDE * SIDE
Lanes = Any

_INT = ir.IntType(32)
_FLAGS = ("contract", "arcp", "nsz")  # all that is fast, short of assuming there is no NaN


class _Type(types.Type):
    def __init__(self, element: Any) -> None:
        self.element = element
        self.vector = ir.VectorType(ir.FloatType() if element == types.float32 else _INT, COUNT)
        super().__init__(f"lanes({element})")


@register_model(_Type)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Type) -> None:
        super().__init__(manager, kind, kind.vector)


_REALS, _INTS = _Type(types.float32), _Type(types.int32)


def _common(*kinds: Any) -> _Type:
    real = any(kind == _REALS or isinstance(kind, types.Float) for kind in kinds)
    return _REALS if real else _INTS


def _shuffle(builder: Any, a: Any, order: Sequence[int], b: Any = None) -> Any:
    indices = ir.Constant(ir.VectorType(_INT, len(order)), list(order))
    return builder.shuffle_vector(a, a if b is None else b, indices)


def _convert(context: Any, builder: Any, value: Any, kind: Any, to: _Type) -> Any:
    if kind == to:
        return value
    if isinstance(kind, _Type):
        return (builder.sitofp if to == _REALS else builder.fptosi)(value, to.vector)
    value = context.cast(builder, value, kind, to.element)
    return _shuffle(builder, builder.insert_element(to.vector(None), value, _INT(0)), [0] * COUNT)


def _operands(context: Any, builder: Any, values: Any, kinds: Any) -> list[Any]:
    to = _common(*kinds)
    return [_convert(context, builder, *pair, to) for pair in zip(values, kinds, strict=True)]


def _call(builder: Any, name: str, value: Any, result: Any = None) -> Any:
    suffix = "f32" if value.type == _REALS.vector else "i32"
    kind = ir.FunctionType(result or value.type, [value.type])
    function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v16{suffix}")
    return builder.call(function, [value])


def _compare(builder: Any, symbol: str, a: Any, b: Any) -> Any:
    return (builder.fcmp_ordered if a.type == _REALS.vector else builder.icmp_signed)(symbol, a, b)


def _binary(function: Any, emit: Callable[..., Any], result: _Type | None = None) -> None:
    def kind(a: Any, b: Any) -> _Type | None:
        ours = isinstance(a, _Type) or isinstance(b, _Type)
        return (result or _common(a, b)) if ours else None

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emit(builder, *_operands(context, builder, values, signature.args))

    type_callable(function)(lambda context: kind)
    for pair in (_Type, _Type), (_Type, types.Number), (types.Number, _Type):
        lower_builtin(function, *pair)(lower)


def _arithmetic(name: str, on_ints: str, on_reals: str = "") -> None:
    def emit(builder: Any, a: Any, b: Any) -> Any:
        if a.type == _REALS.vector:
            return getattr(builder, on_reals)(a, b, flags=_FLAGS)
        return getattr(builder, on_ints)(a, b)

    _binary(getattr(operator, name), emit)
    _binary(getattr(operator, "i" + name.rstrip("_")), emit)


def _comparison(function: Any, symbol: str) -> None:
    def emit(builder: Any, a: Any, b: Any) -> Any:
        return builder.sext(_compare(builder, symbol, a, b), _INTS.vector)

    _binary(function, emit, _INTS)


_arithmetic("add", "add", "fadd")
_arithmetic("sub", "sub", "fsub")
_arithmetic("mul", "mul", "fmul")
_arithmetic("truediv", "", "fdiv")
_arithmetic("and_", "and_")
_arithmetic("or_", "or_")
_arithmetic("xor", "xor")
_arithmetic("lshift", "shl")
_arithmetic("rshift", "lshr")
_comparison(operator.lt, "<")
_comparison(operator.le, "<=")
_comparison(operator.gt, ">")
_comparison(operator.ge, ">=")
_comparison(operator.eq, "==")


def _unary(takes: _Type, gives: Any, emit: Callable[[Any, Any], Any]) -> Any:
    def typed(typing: Any, x: Any) -> Any:
        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return emit(builder, _convert(context, builder, values[0], x, takes))

        return gives(x), lower

    return intrinsic(typed)


def _extreme(symbol: str) -> Any:
    def typed(typing: Any, x: Any, limit: Any) -> Any:
        def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            a, b = _operands(context, builder, values, signature.args)
            return builder.select(_compare(builder, symbol, a, b), a, b)

        return _common(x, limit)(x, limit), lower

    return intrinsic(typed)


def _sum_quads(builder: Any, value: Any) -> Any:
    for flip in 1, SIDE:
        value = builder.add(value, _shuffle(builder, value, [i ^ flip for i in range(COUNT)]))
    return value


def _any(builder: Any, value: Any) -> Any:
    flags = builder.bitcast(_compare(builder, "!=", value, value.type(None)), ir.IntType(COUNT))
    return builder.icmp_unsigned("!=", flags, flags.type(0))


reals = _unary(_REALS, _REALS, lambda builder, x: x)
ints = _unary(_INTS, _INTS, lambda builder, x: x)  # rounds towards zero
bits = _unary(_REALS, _INTS, lambda builder, x: builder.bitcast(x, _INTS.vector))
from_bits = _unary(_INTS, _REALS, lambda builder, x: builder.bitcast(x, _REALS.vector))
sqrt = _unary(_REALS, _REALS, lambda builder, x: _call(builder, "sqrt", x))
floor = _unary(_REALS, _REALS, lambda builder, x: _call(builder, "floor", x))
absolute = _unary(_REALS, _REALS, lambda builder, x: _call(builder, "fabs", x))
count_bits = _unary(_INTS, _INTS, lambda builder, x: _call(builder, "ctpop", x))
sum_quads = _unary(_INTS, _INTS, _sum_quads)  # each lane gets the sum of its 2 by 2 quarter
any_of = _unary(_INTS, types.boolean, _any)
highest = _unary(
    _INTS, types.int32, lambda builder, x: _call(builder, "vector.reduce.smax", x, _INT)
)
at_least, at_most = _extreme(">"), _extreme("<")  # NaN gives the limit


@intrinsic
def lane_numbers(typing: Any) -> Any:
    """0 to 15, along each row in turn."""
    return _INTS(), lambda *_: _INTS.vector(list(range(COUNT)))


@intrinsic
def where(typing: Any, condition: Any, yes: Any, no: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        chosen = _compare(builder, "!=", values[0], _INTS.vector(None))
        return builder.select(chosen, *_operands(context, builder, values[1:], (yes, no)))

    return _common(yes, no)(condition, yes, no), lower


def _pointer(context: Any, builder: Any, kinds: Any, values: Any, count: int, down: int = 0) -> Any:
    """To `count` items of a contiguous array, given with the leading indices of the first."""
    array = context.make_array(kinds[0])(context, builder, values[0])
    pairs = zip(values[1:], kinds[1:], strict=True)
    index = [context.cast(builder, *pair, types.intp) for pair in pairs]
    index[0] = builder.add(index[0], index[0].type(down))
    index += [index[0].type(0)] * (kinds[0].ndim - len(index))
    first = cgutils.get_item_pointer(context, builder, kinds[0], array, index)
    item = context.get_data_type(kinds[0].dtype)
    return builder.bitcast(first, ir.VectorType(item, count).as_pointer())


@intrinsic
def load(typing: Any, blocks: Any, row: Any) -> Any:
    """A row of an (n, 16) array of int32 or float32."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_pointer(context, builder, signature.args, values, COUNT), align=4)

    return _common(blocks.dtype)(blocks, row), lower


@intrinsic
def store(typing: Any, blocks: Any, row: Any, value: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> None:
        lanes = _convert(context, builder, values[2], value, _common(blocks.dtype))
        builder.store(lanes, _pointer(context, builder, (blocks, row), values[:2], COUNT), align=4)

    return types.void(blocks, row, value), lower


def _scattered(context: Any, builder: Any, words: Any, values: Any) -> list[Any]:
    """For each lane of an index, a pointer to two words."""
    indices = (builder.extract_element(values[1], _INT(lane)) for lane in range(COUNT))
    return [_pointer(context, builder, (words, types.uint32), (values[0], i), 2) for i in indices]


@intrinsic
def gather_pairs(typing: Any, words: Any, index: Any) -> Any:
    """`words[index]` and `words[index + 1]`, from a flat int32 array."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = [builder.load(at, align=4) for at in _scattered(context, builder, words, values)]
        both = _join(builder, pairs)
        halves = [_shuffle(builder, both, range(first, 2 * COUNT, 2)) for first in (0, 1)]
        return context.make_tuple(builder, signature.return_type, halves)

    return types.UniTuple(_INTS, 2)(words, index), lower


@intrinsic
def prefetch(typing: Any, words: Any, index: Any) -> Any:
    """Start bringing `words[index]` into the processor's cache, without waiting for it."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> None:
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, _INT, _INT, _INT])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        for pointer in _scattered(context, builder, words, values):
            address = builder.bitcast(pointer, cgutils.voidptr_t)
            builder.call(function, [address, _INT(0), _INT(3), _INT(1)])  # read, keep, data

    return types.void(words, index), lower


def _join(builder: Any, parts: list[Any]) -> Any:
    while len(parts) > 1:
        order = range(2 * parts[0].type.count)
        parts = [_shuffle(builder, parts[i], order, parts[i + 1]) for i in range(0, len(parts), 2)]
    return parts[0]


@intrinsic
def read_patch(typing: Any, image: Any, y: Any, x: Any) -> Any:
    """`image[y : y + 4, x : x + 4]`, from an array of uint8."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        rows = [_pointer(context, builder, signature.args, values, SIDE, i) for i in range(SIDE)]
        patch = _join(builder, [builder.load(row, align=1) for row in rows])
        return builder.zext(patch, _INTS.vector)

    return _INTS(image, y, x), lower


def _patch_writer(step: int) -> Any:
    def typed(typing: Any, image: Any, y: Any, x: Any, value: Any) -> Any:
        def lower(context: Any, builder: Any, signature: Any, values: Any) -> None:
            side = SIDE // step
            narrow = builder.trunc(
                values[3], ir.VectorType(ir.IntType(image.dtype.bitwidth), COUNT)
            )
            for i in range(side):
                row = _shuffle(builder, narrow, range(i * step * SIDE, (i * step + 1) * SIDE, step))
                builder.store(
                    row, _pointer(context, builder, (image, y, x), values[:3], side, i), 1
                )

        return types.void(image, y, x, value), lower

    return intrinsic(typed)


write_patch = _patch_writer(1)  # to image[y : y + 4, x : x + 4]
write_quads = _patch_writer(2)  # one lane of each quarter, to image[y : y + 2, x : x + 2]
